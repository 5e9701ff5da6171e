/** Finding a tool's program. */
@NullMarked
package dev.skill.checks.process;

import org.jspecify.annotations.NullMarked;
