/** The {@code policy} of a project's manifest: which packages may be installed, from where, and what they may do. */
@NullMarked
package dev.skill.audit.policy;

import org.jspecify.annotations.NullMarked;
