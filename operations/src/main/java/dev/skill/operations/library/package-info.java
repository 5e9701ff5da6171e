/** The skills that a project's npm libraries ship, kept at the versions that are installed. */
@NullMarked
package dev.skill.operations.library;

import org.jspecify.annotations.NullMarked;
