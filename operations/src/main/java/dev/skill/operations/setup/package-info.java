/** Starts a project, and looks after the user's settings and logins. */
@NullMarked
package dev.skill.operations.setup;

import org.jspecify.annotations.NullMarked;
