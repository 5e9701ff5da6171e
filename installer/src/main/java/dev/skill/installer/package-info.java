/**
 * Plans, swaps and verifies placements: folders, files, links and entries in settings files.
 *
 * <p>{@link dev.skill.installer.Installer} takes the project's lock and hands out a {@link dev.skill.installer.Plan},
 * whose steps one transaction applies. Every change to the project goes through {@link dev.skill.installer.Disk}.
 */
@NullMarked
package dev.skill.installer;

import org.jspecify.annotations.NullMarked;
