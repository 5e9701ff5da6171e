/** What each command that changes a project asks of it. */
@NullMarked
package dev.skill.installer.goal;

import org.jspecify.annotations.NullMarked;
