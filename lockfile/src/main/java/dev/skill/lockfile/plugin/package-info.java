/** Reads marketplaces, and what a plugin or a package's own manifest says that it holds. */
@NullMarked
package dev.skill.lockfile.plugin;

import org.jspecify.annotations.NullMarked;
