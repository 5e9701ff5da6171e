/** What agents have learned: a Markdown file for each domain in `.agents/memory`, and each agent's copy of it as a rule. */
@NullMarked
package dev.skill.operations.memory;

import org.jspecify.annotations.NullMarked;
