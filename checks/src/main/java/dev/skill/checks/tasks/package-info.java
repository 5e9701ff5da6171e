/** The tasks that agents report, and what the checks made of their claims. */
@NullMarked
package dev.skill.checks.tasks;

import org.jspecify.annotations.NullMarked;
