/** The project's own changes to installed skills and plugins: where they are kept, saving them, and carrying them to a new release. */
@NullMarked
package dev.skill.operations.patch;

import org.jspecify.annotations.NullMarked;
