package dev.skill.operations.review;

import dev.skill.agents.Agent;
import dev.skill.audit.diff.PackageDiff;
import dev.skill.client.Sources;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.SpecParser;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.operations.ResultJson;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the user's edits to installed skills, and what changes between two releases of a package. */
public record Diff(Project project, Sources sources) {
    /** The packages that have edits. */
    public record Edits(List<PackageDiff> packages) {
        public ResultJson toJson() {
            return new ResultJson().add("packages", packages, PackageDiff::toJson);
        }
    }

    public Edits edits() {
        Lock lock = project.lock();
        List<Agent> agents = agents();
        return new Edits(lock.packages().values().stream()
                .map(locked -> new LocalEdits(project, sources.all(), sources.settings(), locked)
                        .find(Optional.empty(), agents))
                .filter(diff -> !diff.isEmpty())
                .toList());
    }

    /**
     * With no version, the edits to a package or a skill; with one, the locked release against it; with two, those two,
     * and then {@code name} may also be a source that is not installed.
     */
    public PackageDiff compare(String name, List<String> versions) {
        Lock lock = project.lockOrEmpty();
        if (versions.size() == 2 && lock.names().stream().noneMatch(name::equalsIgnoreCase)) {
            SpecParser.Parsed parsed = SpecParser.parse(name);
            Origin origin = parsed.spec().origin();
            ReleaseComparison releases = new ReleaseComparison(
                    project,
                    sources.all(),
                    sources.settings(),
                    origin.defaultName(),
                    origin,
                    Selection.of(parsed.skill().stream().toList(), Map.of()));
            return releases.between(releases.find(versions.get(0)), releases.find(versions.get(1)), Optional.empty());
        }
        LockedPackage locked = lock.named(name);
        Optional<SkillName> only = locked.name().text().equals(name) ? Optional.empty() : SkillName.from(name);
        if (versions.isEmpty()) {
            return new LocalEdits(project, sources.all(), sources.settings(), locked).find(only, agents());
        }
        ReleaseComparison releases = releasesOf(locked);
        Release from = versions.size() == 1 ? locked.release() : releases.find(versions.get(0));
        return releases.between(from, releases.find(versions.get(versions.size() - 1)), only);
    }

    /** The locked release against another. */
    public PackageDiff towards(LockedPackage locked, Release release) {
        return releasesOf(locked).between(locked.release(), release, Optional.empty());
    }

    private ReleaseComparison releasesOf(LockedPackage locked) {
        return new ReleaseComparison(
                project,
                sources.all(),
                sources.settings(),
                locked.name(),
                locked.origin(),
                locked.requirement().selection());
    }

    private List<Agent> agents() {
        return project.manifestIfAny().flatMap(Manifest::agents).orElse(List.of());
    }
}
