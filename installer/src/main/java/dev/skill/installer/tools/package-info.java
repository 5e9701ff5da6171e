/** Keeps what we write in a project from failing the project's own formatters and linters. */
@NullMarked
package dev.skill.installer.tools;

import org.jspecify.annotations.NullMarked;
