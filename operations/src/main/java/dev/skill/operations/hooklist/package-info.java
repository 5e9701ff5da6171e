/** Every hook that agents and git run in a project, whoever wrote it, and changes to them. */
@NullMarked
package dev.skill.operations.hooklist;

import org.jspecify.annotations.NullMarked;
