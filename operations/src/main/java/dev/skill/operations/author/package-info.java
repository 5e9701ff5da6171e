/** Starts, lints and versions the skills that a user writes. */
@NullMarked
package dev.skill.operations.author;

import org.jspecify.annotations.NullMarked;
