/** {@code skill doctor}: what keeps skills and hooks from working on this machine, and the remedy for each. It changes nothing. */
@NullMarked
package dev.skill.cli.doctor;

import org.jspecify.annotations.NullMarked;
