/**
 * Semantic versions, and ranges in npm's grammar. semver4j parses, coerces, orders and bumps versions, and expands
 * tildes and partial versions. The code here is for what version 6.0.0 gets wrong: it has no numbers beyond an int,
 * refuses {@code 1.0.0-01}, puts {@code rc9} before {@code rc10}, drops the prerelease when it coerces, misreads carets
 * such as {@code ^0}, and passes over the terms of a range that it does not understand.
 *
 * <p>Its first use is slow, so reading a lock and holding it to caret ranges does without it.
 */
@NullMarked
package dev.skill.core.version;

import org.jspecify.annotations.NullMarked;
