/** The commands that install, list and verify a project's skills. */
@NullMarked
package dev.skill.cli.project;

import org.jspecify.annotations.NullMarked;
