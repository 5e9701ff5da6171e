/** The benchmark. It is not a test: {@code benchmarks/run} starts it, and {@code docs/internals/performance.md} has its method. */
@NullMarked
package dev.skill.benchmarks;

import org.jspecify.annotations.NullMarked;
