/** The one way to run a program, and the one way to run git. */
@NullMarked
package dev.skill.core.process;

import org.jspecify.annotations.NullMarked;
