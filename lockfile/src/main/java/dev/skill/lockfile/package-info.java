/**
 * {@code skill.json} and {@code skill.lock}: their model, and how they are read, written and compared.
 *
 * <p>The formats are specified in {@code docs/manifest.md} and {@code docs/lock.md}.
 */
@NullMarked
package dev.skill.lockfile;

import org.jspecify.annotations.NullMarked;
