/** What the MCP server and the local page share. Both only translate requests into calls of operations. */
@NullMarked
package dev.skill.server;

import org.jspecify.annotations.NullMarked;
