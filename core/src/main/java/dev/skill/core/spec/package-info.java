/**
 * How a package is asked for: a {@link dev.skill.core.spec.Spec} is where it lives and which of its versions will do.
 *
 * <p>Each spec has one canonical text, which {@code skill.json} and {@code skill.lock} hold and which parses back to an
 * equal spec.
 */
@NullMarked
package dev.skill.core.spec;

import org.jspecify.annotations.NullMarked;
