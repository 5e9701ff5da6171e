/** Semantic versions, and ranges in npm's grammar. */
@NullMarked
package dev.skill.core.version;

import org.jspecify.annotations.NullMarked;
