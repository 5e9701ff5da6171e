/**
 * Measures what agents' adapters say that they load, on every turn and on demand, and finds what is wrong with that text.
 *
 * <p>Every file is read through {@code ContextFiles}, which no link or import can lead out of.
 */
@NullMarked
package dev.skill.audit.context;

import org.jspecify.annotations.NullMarked;
