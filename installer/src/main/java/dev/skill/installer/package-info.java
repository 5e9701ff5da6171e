/**
 * Brings a project's lock, store and links into line with its manifest, all or nothing; and verifies that they are.
 *
 * <p>{@link dev.skill.installer.Installer} is the whole flow: resolve, fetch, review, plan, apply.
 */
@NullMarked
package dev.skill.installer;

import org.jspecify.annotations.NullMarked;
