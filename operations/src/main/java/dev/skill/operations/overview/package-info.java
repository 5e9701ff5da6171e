/** A project's packages and their components, as one picture for a person. */
@NullMarked
package dev.skill.operations.overview;

import org.jspecify.annotations.NullMarked;
