/** What differs between two states of a skill, of a package or of a lock. */
@NullMarked
package dev.skill.audit.diff;

import org.jspecify.annotations.NullMarked;
