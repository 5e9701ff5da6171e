/** Findings that a project has read and decided to live with. */
@NullMarked
package dev.skill.audit.accept;

import org.jspecify.annotations.NullMarked;
