/**
 * Skills on plain web hosts: sites with a well-known index (0.1 and 0.2), and direct SKILL.md and archive addresses.
 *
 * <p>A direct download is pinned by its bytes. A site is pinned by its {@link dev.skill.client.web.Listing}, which
 * holds the digest of every download, and its release has the revision {@code index}.
 */
@NullMarked
package dev.skill.client.web;

import org.jspecify.annotations.NullMarked;
