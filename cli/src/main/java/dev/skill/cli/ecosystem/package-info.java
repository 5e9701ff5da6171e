/** Finding skills elsewhere, and moving in from other tools. */
@NullMarked
package dev.skill.cli.ecosystem;

import org.jspecify.annotations.NullMarked;
