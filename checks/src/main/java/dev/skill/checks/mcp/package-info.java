/** The MCP servers that packages declare, in each agent's own format. */
@NullMarked
package dev.skill.checks.mcp;

import org.jspecify.annotations.NullMarked;
