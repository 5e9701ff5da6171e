/** Finding a tool's program, and running it for a limited time. */
@NullMarked
package dev.skill.checks.process;

import org.jspecify.annotations.NullMarked;
