/** The commands that publish, and that talk to an npm registry. */
@NullMarked
package dev.skill.cli.registry;

import org.jspecify.annotations.NullMarked;
