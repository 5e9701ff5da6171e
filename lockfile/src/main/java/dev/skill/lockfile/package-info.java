/**
 * {@code skill.json} and {@code skill.lock}: their model, and how they are read, written and compared.
 *
 * <p>The formats are specified in {@code schemas/}.
 */
@NullMarked
package dev.skill.lockfile;

import org.jspecify.annotations.NullMarked;
