/** Moving in from other tools. */
@NullMarked
package dev.skill.operations.migrate;

import org.jspecify.annotations.NullMarked;
