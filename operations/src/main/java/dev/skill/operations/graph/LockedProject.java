package dev.skill.operations.graph;

import dev.skill.core.Reporter;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.installer.HandWritten;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.project.Installed;
import dev.skill.resolver.graph.LockGraph;
import java.util.Optional;

/** A project's manifest and lock, for the operations that only read them. */
public record LockedProject(Project project, Manifest manifest, Lock lock) {
    public static LockedProject read(Project project, Reporter reporter) {
        Manifest manifest = project.manifest();
        Lock lock = project.lock();
        Installed.warnIfStale(manifest, lock, reporter);
        return new LockedProject(project, manifest, lock);
    }

    /** What the project needs, or the package that {@code name} stands for, to at most {@code depth} steps. */
    public DependencyTree tree(Optional<String> name, int depth) {
        String title = manifest.name()
                .map(PackageName::text)
                .orElse(project.global() ? "global" : Folders.name(project.root()));
        return new DependencyTree(title, new LockGraph(manifest, lock), name.map(lock::named), depth);
    }

    /** What brings in the package, or else the skill, of this name. */
    public Why why(String name) {
        boolean isPackage =
                lock.packages().keySet().stream().anyMatch(known -> known.text().equals(name));
        Optional<LockedPackage> target =
                !isPackage && HandWritten.of(project, lock).contains(name)
                        ? Optional.empty()
                        : Optional.of(lock.named(name));
        Optional<String> skill = target.isEmpty()
                ? Optional.of(name)
                : SkillName.from(name).filter(any -> !isPackage).map(SkillName::text);
        return new Why(new LockGraph(manifest, lock), target, skill);
    }
}
