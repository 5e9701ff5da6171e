/**
 * A server for the npm registry protocol. {@link dev.skill.testregistry.TestRegistry} starts it and is all that a test
 * needs. A request becomes a {@code Call}, {@code Routes} answers it with a {@code Reply}, and {@code Server} sends that,
 * spoiled by any {@link dev.skill.testregistry.Fault} that a test has asked for.
 */
@NullMarked
package dev.skill.testregistry;

import org.jspecify.annotations.NullMarked;
