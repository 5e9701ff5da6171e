package dev.skill.operations.migrate;

import static dev.skill.core.text.Message.command;

import dev.skill.client.SourceSettings;
import dev.skill.client.migrate.ForeignInstalls;
import dev.skill.client.migrate.ImportedPackage;
import dev.skill.client.migrate.SkippedEntry;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.spec.Spec;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.operations.goal.Add;
import dev.skill.operations.goal.Addition;
import dev.skill.operations.install.Goal;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The goal of an import. Each package is tried on its own first, so that one that cannot be installed holds up no other. */
final class ImportGoal implements Goal {
    /** A package that will be installed. */
    private record Accepted(ImportedPackage mapped, Addition addition, List<Skill> skills) {}

    private final List<Accepted> accepted = new ArrayList<>();
    private final List<SkippedEntry> unmapped;
    private final Project project;
    private final SkillLoader loader;
    private final Limits limits;
    private final LooseCopies loose;
    private final Source source;
    private final List<String> files;

    ImportGoal(
            ForeignInstalls survey, Map<Spec, Release> pins, Source source, Project project, SourceSettings settings) {
        this.source = source;
        this.project = project;
        this.loader = new SkillLoader(settings).withoutCarrying();
        this.limits = settings.limits();
        this.files = survey.files();
        this.loose = new LooseCopies(survey.loose(), project, settings.limits());
        this.unmapped = new ArrayList<>(survey.unmapped());
        Lock lock = project.lockOrEmpty();
        Manifest manifest = project.manifestOrEmpty();
        for (ImportedPackage mapped : survey.packages()) {
            try {
                if (mapped.release().commit().isPresent() || mapped.isPlugin()) {
                    pins.put(mapped.spec(), mapped.release());
                }
                Accepted next = accept(mapped);
                manifest = add(next, manifest, lock);
                accepted.add(next);
            } catch (SkillException e) {
                Stream<String> names = mapped.isPlugin()
                        ? Stream.of(mapped.spec().origin().defaultName().text())
                        : mapped.skills().stream().map(skill -> skill.name().text());
                names.forEach(name -> unmapped.add(new SkippedEntry(name, mapped.file(), e.getMessage())));
            }
        }
    }

    @Override
    public Target aim(Manifest start, Lock lock, Source source) {
        Manifest manifest = start;
        for (Accepted next : accepted) {
            manifest = add(next, manifest, lock);
        }
        return new Target(manifest, Set.of());
    }

    @Override
    public boolean startsProject() {
        return true;
    }

    /** What it brought into this lock. */
    Imported result(Lock lock, boolean dryRun) {
        List<Imported.Row> rows = new ArrayList<>();
        List<Imported.Whole> plugins = new ArrayList<>();
        for (Accepted next : accepted) {
            if (next.mapped().isPlugin()) {
                lock.from(next.mapped().spec().origin())
                        .ifPresent(locked -> plugins.add(
                                new Imported.Whole(locked, next.mapped().file())));
            }
            for (ImportedPackage.Member skill : next.mapped().skills()) {
                lock.ownerOf(skill.name())
                        .ifPresent(owner -> rows.add(
                                new Imported.Row(skill, owner, next.mapped().file())));
            }
        }
        rows.sort(Comparator.comparing(row -> row.skill().name()));
        return new Imported(
                files,
                rows,
                plugins,
                loose.names(),
                Stream.concat(unmapped.stream(), loose.unmapped().stream()).toList(),
                dryRun);
    }

    /** Whether there are skills to import, and none can be. */
    boolean isHopeless() {
        return accepted.isEmpty()
                && loose.names().isEmpty()
                && !(unmapped.isEmpty() && loose.unmapped().isEmpty());
    }

    @Override
    public boolean adoptsCopies() {
        return true;
    }

    /** A copy that lacks only our repairs would be taken for an edit, so it gets them in the same transaction. */
    @Override
    public void prepare(Plan plan) {
        for (Accepted next : accepted) {
            for (Skill skill : next.skills()) {
                next.mapped().skills().stream()
                        .filter(member -> member.name().equals(skill.name())
                                && member.state() == ImportedPackage.State.ADOPTED
                                && !skill.repairs().isEmpty())
                        .flatMap(member -> member.copy().stream())
                        .filter(copy -> copy.name().equals(skill.name().text()))
                        .forEach(copy -> plan.write(
                                copy.folder().resolve(SkillDocument.FILE),
                                skill.files().content(SkillDocument.FILE).orElseThrow()));
            }
        }
        loose.moveIntoStore(plan);
    }

    private Accepted accept(ImportedPackage mapped) {

        Addition addition =
                Addition.find(mapped.spec(), source, project, project.base()).with(mapped.selection());
        if (mapped.isPlugin()) {
            // Its parts are named later, where a clash costs only a longer name.
            Plugins.requireSomething(addition.name(), addition.fetched(), limits);
            return new Accepted(mapped, addition, List.of());
        }
        List<Skill> skills = loader.select(addition.name(), addition.fetched(), mapped.selection());
        for (Skill skill : skills) {
            if (Folders.isLink(project.folderOf(skill.name()))) {
                throw SkillException.refused(
                                "in-the-way", "`" + project.display(project.folderOf(skill.name())) + "` is a link")
                        .hint(
                                "to replace it, run ",
                                command("install " + mapped.spec() + " --skill " + skill.name() + " --force"));
            }
            for (Accepted other : accepted) {
                if (other.skills().stream().anyMatch(taken -> taken.name().equals(skill.name()))) {
                    throw SkillException.refused(
                            "name-clash",
                            "`" + skill.name() + "` is imported from `"
                                    + other.mapped().spec() + "` already");
                }
            }
        }
        return new Accepted(mapped, addition, skills);
    }

    private Manifest add(Accepted next, Manifest manifest, Lock lock) {
        return new Add(List.of(next.addition()), next.mapped().dev(), project, Optional.empty())
                .aim(manifest, lock, source)
                .manifest();
    }
}
