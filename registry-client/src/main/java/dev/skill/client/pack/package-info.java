/** An author's folder as a package that can be published: which files belong to it, its version, and its archive. */
@NullMarked
package dev.skill.client.pack;

import org.jspecify.annotations.NullMarked;
