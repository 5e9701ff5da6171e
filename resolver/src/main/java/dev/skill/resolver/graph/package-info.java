/** A solved graph, read back from the lock: who needs what, and why. */
@NullMarked
package dev.skill.resolver.graph;

import org.jspecify.annotations.NullMarked;
