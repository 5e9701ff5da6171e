/** What agents report of their tasks, how true it turns out, and the notes of their turns. */
@NullMarked
package dev.skill.operations.tasks;

import org.jspecify.annotations.NullMarked;
