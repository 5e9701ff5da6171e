/** `skill mcp`: operations as the tools of a Model Context Protocol server. `tools.json` declares them. */
@NullMarked
package dev.skill.server.mcp;

import org.jspecify.annotations.NullMarked;
