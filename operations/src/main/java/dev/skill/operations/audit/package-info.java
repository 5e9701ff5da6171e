/** Audits a project, a folder or a package, and accepts or fixes what is found. */
@NullMarked
package dev.skill.operations.audit;

import org.jspecify.annotations.NullMarked;
