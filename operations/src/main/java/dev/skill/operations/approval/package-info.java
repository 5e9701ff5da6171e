/** Approving packages' commands, and running those that belong to an install. */
@NullMarked
package dev.skill.operations.approval;

import org.jspecify.annotations.NullMarked;
