/** Turns a plugin, or a package that declares components, into what a lock holds and what belongs on disk. */
@NullMarked
package dev.skill.operations.plugin;

import org.jspecify.annotations.NullMarked;
