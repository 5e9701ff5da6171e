/**
 * Lets a hook that was written for one agent run in another. An agent gets one entry for each event, which calls us; its
 * payload is translated for each hook, and the hooks' answers are merged and translated back.
 */
@NullMarked
package dev.skill.agents.events;

import org.jspecify.annotations.NullMarked;
