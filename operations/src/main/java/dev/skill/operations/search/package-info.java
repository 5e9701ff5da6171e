/** Finds packages, and describes one without installing it. */
@NullMarked
package dev.skill.operations.search;

import org.jspecify.annotations.NullMarked;
