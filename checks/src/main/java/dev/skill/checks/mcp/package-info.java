/** The MCP servers that packages declare. */
@NullMarked
package dev.skill.checks.mcp;

import org.jspecify.annotations.NullMarked;
