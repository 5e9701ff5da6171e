/** What running checks gives. Paths count from the project's root and have forward slashes. */
@NullMarked
package dev.skill.checks.result;

import org.jspecify.annotations.NullMarked;
