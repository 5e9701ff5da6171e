package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;

import dev.skill.client.SourceSettings;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.placement.CanonicalJson;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import dev.skill.core.tree.Fingerprint;
import dev.skill.installer.Drift;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Release;
import dev.skill.operations.plugin.PluginFolder;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.List;

/** Holds what a source gives now against what the lock recorded of it. */
public final class Integrity {
    private Integrity() {}

    /** A warning for each folder that has changed since it was locked: its author sees no error, and a fresh clone would. */
    public static List<Message> ofFolders(Lock lock, Source source, SkillLoader loader) {
        List<Message> warnings = new ArrayList<>();
        for (LockedPackage locked : lock.unpatched().packages().values()) {
            try {
                if (locked.release().isFolder()) {
                    requireAll(locked, source.restore(locked), loader);
                }
            } catch (SkillException e) {
                warnings.add(
                        e.code().equals("integrity")
                                ? Message.of(
                                        "`" + locked.origin()
                                                + "` has changed since it was locked, so a fresh clone cannot install it; take the change with ",
                                        command("update " + locked.name()))
                                : Message.of(
                                        e.getMessage() + "; keeping the installed copy of `" + locked.name() + "`"));
            }
        }
        return warnings;
    }

    static void requireAll(LockedPackage locked, Fetched found, SkillLoader loader) {
        requireCommands(locked, found, loader.settings().limits());
        Fetched now = Plugins.asLocked(found, locked, loader.settings().limits());
        locked.skills()
                .values()
                .forEach(skill -> requireFiles(
                        locked.name(),
                        locked.release(),
                        skill,
                        Fingerprint.of(loader.reload(now, skill).files())));
        if (locked.components().isPresent()) {
            requireFolder(locked, found, loader.settings());
        }
    }

    static PluginFolder requireFolder(LockedPackage locked, Fetched found, SourceSettings settings) {
        LockedComponents components = locked.components().orElseThrow();
        PluginFolder folder = PluginFolder.from(found, components, settings);
        if (!folder.isAsIn(components)) {
            throw mismatch(locked.name(), locked.release(), "the files of `" + locked.name() + "` are")
                    .withDetails(Drift.between(components.files(), folder.fingerprint())
                            .lines(""));
        }
        return new PluginFolder(components.files().withModes(folder.files()), components.files());
    }

    static void requireCommands(LockedPackage locked, Fetched found, Limits limits) {
        if (!CanonicalJson.digest(Plugins.commandsOf(found, locked, limits))
                .equals(CanonicalJson.digest(locked.commands()))) {
            throw mismatch(locked.name(), locked.release(), "the commands of `" + locked.name() + "` are");
        }
    }

    static void requireFiles(PackageName owner, Release release, LockedSkill locked, Fingerprint found) {
        boolean sameModes = (Environment.isWindows() && release.isFolder())
                || found.executable().equals(locked.fingerprint().executable());
        if (!found.hash().equals(locked.fingerprint().hash()) || !sameModes) {
            throw mismatch(owner, release, "the files of `" + locked.name() + "` are")
                    .withDetails(Drift.between(locked.fingerprint(), found).lines(locked.path()));
        }
    }

    private static SkillException mismatch(PackageName owner, Release release, String subject) {
        return SkillException.refused(
                        "integrity",
                        "in `" + release.origin() + "`, " + subject + " not what `" + Lock.FILE + "` records")
                .hint(
                        release.changesInPlace()
                                ? Message.of("if the change is meant, take it with ", command("update " + owner))
                                : "the lock was edited, or the source was tampered with; see `git log -p " + Lock.FILE
                                        + "`");
    }
}
