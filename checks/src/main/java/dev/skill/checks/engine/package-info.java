/**
 * Runs a project's checks. {@link dev.skill.checks.engine.Checker} is the way in: it chooses the files, has the planner
 * give each to one tool for each check, and runs the resulting jobs: fixes, then formatters, then linters, then tests.
 */
@NullMarked
package dev.skill.checks.engine;

import org.jspecify.annotations.NullMarked;
