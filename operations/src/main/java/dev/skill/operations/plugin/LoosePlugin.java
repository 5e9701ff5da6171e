package dev.skill.operations.plugin;

import dev.skill.audit.accept.ScannedSkill;
import dev.skill.audit.accept.Subject;
import dev.skill.client.SourceSettings;
import dev.skill.core.Parallel;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Requirement;
import dev.skill.lockfile.Selection;
import dev.skill.operations.install.SkillLoader;
import dev.skill.resolver.Fetched;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A plugin as an install would take it, for looking at. Nothing is written. */
public record LoosePlugin(LockedPackage locked, List<ScannedSkill> skills, PluginFolder folder) {
    /** Its parts get the names that they would have beside the project's packages. */
    public static LoosePlugin read(
            Project project, SourceSettings settings, PackageName name, Fetched fetched, Requirement requirement) {
        List<ScannedSkill> skills = new ArrayList<>();
        List<PluginFolder> folders = new ArrayList<>();
        PluginLocker.Intake intake = new PluginLocker.Intake() {
            @Override
            public Optional<Fetched> fetchAgain(LockedPackage other) {
                return Optional.empty();
            }

            @Override
            public List<LockedSkill> admit(PackageName owner, Fetched content, Selection selection) {
                skills.addAll(
                        Parallel.map(new SkillLoader(settings).select(owner, content, selection), ScannedSkill::of));
                return skills.stream().map(ScannedSkill::locked).toList();
            }

            @Override
            public void admit(PackageName owner, PluginFolder folder, Subject scanned) {
                folders.add(folder);
            }
        };
        Lock before = project.lockOrEmpty();
        List<LockedPackage> all = new ArrayList<>(before.packages().values());
        all.add(new LockedPackage(
                name,
                fetched.release(),
                requirement,
                fetched.info().license(),
                fetched.info().dependencies(),
                fetched.info().commands(),
                new TreeMap<>()));
        Lock lock = new PluginLocker(project, settings, intake).complete(Lock.of(all), Map.of(name, fetched), before);
        return new LoosePlugin(lock.get(name).orElseThrow(), skills, folders.get(0));
    }

    public List<LockedPart> parts() {
        return locked.components().orElseThrow().parts();
    }
}
