package dev.skill.resolver;

import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;

/**
 * A release's content.
 *
 * @param release with its whole pin, which is what the lock records
 */
public record Fetched(Release release, FileTree files, PackageInfo info) {}
