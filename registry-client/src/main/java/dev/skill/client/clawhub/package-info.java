/**
 * ClawHub's public read API, as a source and for search.
 *
 * <p>A zip is pinned by its digest. Where ClawHub hands a download off to GitHub, the release's revision is that git
 * spec with its commit, and restoring it needs only git.
 */
@NullMarked
package dev.skill.client.clawhub;

import org.jspecify.annotations.NullMarked;
