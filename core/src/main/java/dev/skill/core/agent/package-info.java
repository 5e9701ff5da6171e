/** The coding agents that we know, and where each finds skills. An agent is one row of {@code agents.tsv}. */
@NullMarked
package dev.skill.core.agent;

import org.jspecify.annotations.NullMarked;
