/** Everything that reaches the user's terminal passes through here, and is escaped on the way. */
@NullMarked
package dev.skill.cli.terminal;

import org.jspecify.annotations.NullMarked;
