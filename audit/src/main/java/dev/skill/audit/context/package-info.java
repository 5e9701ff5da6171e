/**
 * What each agent loads into its context, on every turn and on demand, and what is wrong with that text.
 *
 * <p>Every file is read through {@code Workspace}, which no link or import can lead out of.
 */
@NullMarked
package dev.skill.audit.context;

import org.jspecify.annotations.NullMarked;
