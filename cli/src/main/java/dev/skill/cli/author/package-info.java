/** The commands for those who write skills. */
@NullMarked
package dev.skill.cli.author;

import org.jspecify.annotations.NullMarked;
