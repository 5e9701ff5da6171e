/** Markdown as the parts that rules look at, each with its line. */
@NullMarked
package dev.skill.audit.markdown;

import org.jspecify.annotations.NullMarked;
