/** What depends on what, among a project's locked packages. */
@NullMarked
package dev.skill.operations.graph;

import org.jspecify.annotations.NullMarked;
