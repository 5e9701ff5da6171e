/**
 * What an author should mend: breaches of the specification, what some agent would not load, and what does not travel.
 *
 * <p>A breach of the specification is {@code high}. Everything else is advice, and is lower.
 */
@NullMarked
package dev.skill.audit.lint;

import org.jspecify.annotations.NullMarked;
