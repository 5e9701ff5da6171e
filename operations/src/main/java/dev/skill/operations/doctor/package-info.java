/** Finds what keeps skills and hooks from working on this machine. It changes nothing. */
@NullMarked
package dev.skill.operations.doctor;

import org.jspecify.annotations.NullMarked;
