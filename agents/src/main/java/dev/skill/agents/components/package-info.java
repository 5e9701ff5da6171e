/**
 * The parts of a package besides its skills: subagents, commands, rules, hooks and MCP servers. Each is read from any
 * agent's dialect into one neutral record, whose words are Claude Code's. {@code Placer} turns subagents and rules into
 * each agent's own files. Nothing is copied as it is, since one unknown key can stop an agent.
 */
@NullMarked
package dev.skill.agents.components;

import org.jspecify.annotations.NullMarked;
