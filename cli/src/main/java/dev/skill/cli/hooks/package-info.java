/** Agents' hooks, and the approval of packages' commands. */
@NullMarked
package dev.skill.cli.hooks;

import org.jspecify.annotations.NullMarked;
