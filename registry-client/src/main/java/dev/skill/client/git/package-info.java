/**
 * Packages in git repositories, through the user's own {@code git}, for its credential helpers, SSH and {@code insteadOf}.
 *
 * <p>The cache holds one bare, shallow repository for each commit. It is fetched beside its place and renamed into it, so
 * it is either whole or absent, and processes can share the cache without locks. Objects are read and never checked out,
 * so no filter, hook or {@code autocrlf} applies.
 */
@NullMarked
package dev.skill.client.git;

import org.jspecify.annotations.NullMarked;
