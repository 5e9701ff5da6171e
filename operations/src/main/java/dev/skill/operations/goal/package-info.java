/** What each command that changes a project asks of an install. */
@NullMarked
package dev.skill.operations.goal;

import org.jspecify.annotations.NullMarked;
