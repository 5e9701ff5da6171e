/** Shows a project to its reviewer: what differs, what agents load, and the bill of materials. */
@NullMarked
package dev.skill.operations.review;

import org.jspecify.annotations.NullMarked;
