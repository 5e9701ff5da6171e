/**
 * SKILL.md, and finding and loading the skills of a package.
 *
 * <p>A lock holds the hash of a skill after its repairs. So for any SKILL.md that installs today, the repaired bytes must
 * never change: a new repair may only apply to files that were unusable before.
 */
@NullMarked
package dev.skill.core.skill;

import org.jspecify.annotations.NullMarked;
