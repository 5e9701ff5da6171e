/** The commands for those who write skills and instructions. */
@NullMarked
package dev.skill.cli.author;

import org.jspecify.annotations.NullMarked;
