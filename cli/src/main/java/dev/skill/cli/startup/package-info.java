/** What the launcher runs to make the JVM start quickly. */
@NullMarked
package dev.skill.cli.startup;

import org.jspecify.annotations.NullMarked;
