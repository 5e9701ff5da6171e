package dev.skill.operations.install;

import dev.skill.audit.accept.ScannedSkill;
import dev.skill.audit.accept.Subject;
import dev.skill.lockfile.LockedPackage;
import dev.skill.operations.plugin.PluginFolder;
import dev.skill.resolver.Fetched;
import java.util.List;
import java.util.Optional;

/**
 * A package that was fetched, because it is new or changed or its files must be restored.
 *
 * @param skills those of its skills that were read
 * @param folder a plugin's, if that was read
 */
record Incoming(LockedPackage locked, Fetched fetched, List<ScannedSkill> skills, Optional<ScannedFolder> folder) {
    record ScannedFolder(PluginFolder folder, Subject scanned) {}
}
