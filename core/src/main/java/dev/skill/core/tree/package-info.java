/**
 * File trees as values, whether they came from git, an archive or a folder, and the rules that every tree obeys.
 *
 * <p>A path is relative, with forward slashes; the root is the empty string. Empty folders do not exist.
 */
@NullMarked
package dev.skill.core.tree;

import org.jspecify.annotations.NullMarked;
