/**
 * A step of the build, which is not shipped. javac leaves each lambda, and each record's {@code equals} and {@code hashCode}, for
 * the JVM to generate on first use. A short command would spend much of its time on that, even with a class-data archive. This step
 * writes them into our own jars as plain classes and methods that behave the same.
 */
@NullMarked
package dev.skill.desugar;

import org.jspecify.annotations.NullMarked;
