/** The commands that show what skills cost, hold and change, for those who review them. */
@NullMarked
package dev.skill.cli.review;

import org.jspecify.annotations.NullMarked;
