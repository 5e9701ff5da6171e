/** What a project has installed, and whether that is as its lock says. */
@NullMarked
package dev.skill.operations.project;

import org.jspecify.annotations.NullMarked;
