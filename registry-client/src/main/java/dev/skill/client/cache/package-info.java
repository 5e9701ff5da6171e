/**
 * What was downloaded, kept on disk.
 *
 * <p>An entry is written beside its place and renamed into it, so processes need no lock. It is checked whenever it is
 * read, and one that fails the check counts as absent.
 */
@NullMarked
package dev.skill.client.cache;

import org.jspecify.annotations.NullMarked;
