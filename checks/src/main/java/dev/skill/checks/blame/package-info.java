/** Tells what a change did from what was there before: which findings are new, and which lines it touched. */
@NullMarked
package dev.skill.checks.blame;

import org.jspecify.annotations.NullMarked;
