/** Puts our hooks and packages' MCP servers into agents' settings, and takes them out again. */
@NullMarked
package dev.skill.operations.hooks;

import org.jspecify.annotations.NullMarked;
