/** All that is known of each agent: its folders, and its formats. */
@NullMarked
package dev.skill.agents;

import org.jspecify.annotations.NullMarked;
