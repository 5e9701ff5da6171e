/** The commands that look at and move a project's dependency graph. */
@NullMarked
package dev.skill.cli.graph;

import org.jspecify.annotations.NullMarked;
