/**
 * Chooses one release of each package, by PubGrub over finite sets of releases; {@code docs/internals/solver.md} explains the
 * algorithm. It does no I/O of its own: all that it knows comes through {@link dev.skill.resolver.Source}.
 */
@NullMarked
package dev.skill.resolver;

import org.jspecify.annotations.NullMarked;
