/** The commands that set up a project and look after the tool itself. */
@NullMarked
package dev.skill.cli.tool;

import org.jspecify.annotations.NullMarked;
