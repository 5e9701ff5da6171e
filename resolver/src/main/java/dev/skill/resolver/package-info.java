/**
 * Chooses one release of each package. It does no I/O of its own: all that it knows comes through
 * {@link dev.skill.resolver.Source}.
 */
@NullMarked
package dev.skill.resolver;

import org.jspecify.annotations.NullMarked;
