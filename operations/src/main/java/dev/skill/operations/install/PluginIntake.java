package dev.skill.operations.install;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import dev.skill.audit.accept.Subject;
import dev.skill.client.SourceSettings;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Selection;
import dev.skill.operations.plugin.ComponentFiles;
import dev.skill.operations.plugin.PluginFolder;
import dev.skill.operations.plugin.PluginLocker;
import dev.skill.resolver.Fetched;
import java.util.List;
import java.util.Optional;

/** An install's steps for plugins. It is loaded only where a lock has one, or is about to. */
record PluginIntake(Project project, SourceSettings settings, Fetcher fetcher) implements PluginLocker.Intake {
    PluginIntake(Project project, Fetcher fetcher) {
        this(project, fetcher.settings(), fetcher);
    }

    /** Gives the plugins that were fetched for this lock their parts, and renames those of others that now clash. */
    Lock complete(Lock lock, Lock before) {
        return new PluginLocker(project, settings, this).complete(lock, fetcher.plugins(), before);
    }

    /** A folder that is not on disk as it is locked is fetched, and so comes to be audited. */
    ComponentFiles.Change files(DesiredState desired, Lock after) {
        List<Agent> formerAgents = desired.saved().flatMap(Manifest::agents).orElse(List.of());
        return new ComponentFiles(project, settings.environment(), settings.limits())
                .between(desired.sides(), formerAgents, after, desired.agents(), this::folder);
    }

    @Override
    public Optional<Fetched> fetchAgain(LockedPackage locked) {
        Fetched content = fetcher.fetch(locked.name(), locked.release());
        Integrity.requireAll(locked, content, new SkillLoader(settings));
        return Optional.of(content);
    }

    @Override
    public List<LockedSkill> admit(PackageName name, Fetched content, Selection selection) {
        return fetcher.admit(name, content, selection);
    }

    @Override
    public void admit(PackageName name, PluginFolder folder, Subject scanned) {
        fetcher.folders().put(name, new Incoming.ScannedFolder(folder, scanned));
    }

    PluginFolder folder(LockedPackage locked) {
        if (!fetcher.folders().containsKey(locked.name())) {
            LockedComponents components = locked.components().orElseThrow();
            Fetched content = fetcher.fetch(locked.name(), locked.release());
            Integrity.requireCommands(locked, content, settings.limits());
            PluginFolder folder = Integrity.requireFolder(locked, content, settings);
            admit(locked.name(), folder, folder.scan(locked.name(), components.parts(), ""));
        }
        return requireNonNull(fetcher.folders().get(locked.name())).folder();
    }
}
