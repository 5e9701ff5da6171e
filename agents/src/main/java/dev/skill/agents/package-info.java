/**
 * All that is known of each coding agent. Its folders are one row of {@code agents.tsv}; if it has formats of its own, for
 * hooks, MCP servers and what it loads into its context, they are in its {@code Adapter}.
 *
 * <p>An agent's edit hook is called many times a turn, and the JVM's start-up is its whole cost. So finding an adapter,
 * reading a {@code Payload} and answering it use no lambda, stream or regular expression, nor the table; and no adapter
 * has a static field that needs one.
 */
@NullMarked
package dev.skill.agents;

import org.jspecify.annotations.NullMarked;
