/**
 * Finds the tests that changed files touch, by following imports backwards. Source text is matched, not parsed, and every
 * doubt is settled by running more tests. Paths count from the folder in which the tests run.
 */
@NullMarked
package dev.skill.checks.affected;

import org.jspecify.annotations.NullMarked;
