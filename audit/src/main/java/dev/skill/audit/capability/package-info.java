/** What a skill can do, as the short strings that the lock records. */
@NullMarked
package dev.skill.audit.capability;

import org.jspecify.annotations.NullMarked;
