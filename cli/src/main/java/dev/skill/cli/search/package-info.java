/** The command that finds skills. */
@NullMarked
package dev.skill.cli.search;

import org.jspecify.annotations.NullMarked;
