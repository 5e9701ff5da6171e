/** Which of a project's files are its own to check, and which have changed. Paths count from the project's root. */
@NullMarked
package dev.skill.checks.files;

import org.jspecify.annotations.NullMarked;
