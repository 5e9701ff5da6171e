package dev.skill.operations.patch;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.installer.Drift;
import dev.skill.installer.HandWritten;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.install.Goal;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.install.Outcome;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Saves the edits to installed files as the project's patch, or gives a patch up. */
public record SavePatch(Project project, Environment environment, Install install, Limits limits, Reporter reporter) {
    /**
     * What became of one folder's patch.
     *
     * @param status {@code saved}, {@code unchanged} or {@code removed}
     * @param files those that it changes
     */
    public record Patched(String name, String patch, String status, List<String> files) {}

    public record Result(boolean dryRun, List<Patched> patches, Map<String, String> backups) {
        public ResultJson toJson() {
            return new ResultJson()
                    .add("dryRun", dryRun)
                    .add("patches", patches, ResultJson::of)
                    .add("backups", backups);
        }
    }

    /** @param edits the files that these folders are to have; the other {@code targets} lose their patches */
    private record Change(Project project, List<PatchTarget> targets, Map<String, FileTree> edits) implements Goal {
        @Override
        public Target aim(Manifest start, Lock lock, Source source) {
            lock.requireMatches(start);
            Manifest manifest = start;
            for (PatchTarget target : targets) {
                PatchFiles files = new PatchFiles(project, manifest);
                manifest = edits.isEmpty() ? files.without(target.key()) : files.with(target.key());
            }
            return new Target(manifest, Set.of());
        }

        @Override
        public void prepare(Plan plan) {
            PatchFiles files = new PatchFiles(project, project.manifest());
            targets.stream()
                    .filter(target -> edits.isEmpty())
                    .forEach(target -> plan.delete(files.fileOf(target.key()), true));
        }

        @Override
        public boolean concerns(LockedPackage locked) {
            return targets.stream()
                    .anyMatch(target ->
                            target.skill().isEmpty() && target.owner().name().equals(locked.name()));
        }

        @Override
        public boolean concerns(LockedPackage locked, SkillName skill) {
            return targets.stream().anyMatch(target -> target.key().equals(skill.text()));
        }
    }

    /** The name is a skill's, a subagent's or rule's for its plugin's folder, or a package's for all that is edited. */
    public Result save(String name, InstallOptions options) {
        return finished(install.locked(options.dryRun(), plan -> {
            List<PatchTarget> named = named(name);
            Map<String, FileTree> edits = new HashMap<>();
            named.forEach(
                    target -> editOf(target, named.size() == 1).ifPresent(files -> edits.put(target.key(), files)));
            List<PatchTarget> changed = named.stream()
                    .filter(target -> edits.containsKey(target.key()))
                    .toList();
            if (changed.isEmpty()
                    && named.stream().allMatch(target -> target.patch().isEmpty())) {
                throw noEdits(name, named);
            }
            return apply(named, changed.isEmpty() ? Goal.BYSTANDER : new Change(project, changed, edits), options);
        }));
    }

    public Result remove(String name, InstallOptions options) {
        return finished(install.locked(options.dryRun(), plan -> {
            Set<String> listed = new PatchFiles(project, project.manifest()).keys();
            List<PatchTarget> patched = named(name).stream()
                    .filter(target -> listed.contains(target.key()))
                    .toList();
            if (patched.isEmpty()) {
                throw SkillException.refused("no-patch", "`" + name + "` has no patch");
            }
            return apply(patched, new Change(project, patched, Map.of()), options);
        }));
    }

    private SkillException noEdits(String name, List<PatchTarget> named) {
        SkillException error = SkillException.refused("no-edits", "`" + name + "` has no edits to save");
        if (named.isEmpty()) {
            return error;
        }
        error = error.hint("first edit its files in "
                + Words.quoted(named, target -> project.display(project.root().resolve(target.folder())), 3));
        return named.stream()
                        .anyMatch(target -> target.skill().isEmpty()
                                && !target.owner().generatedParts().isEmpty())
                ? error.hint(
                        "agents' own files of subagents and rules are made from those, so an edit to one cannot be saved")
                : error;
    }

    private record Applied(Result result, Outcome outcome) {}

    private Result finished(Applied applied) {
        install.finish(applied.outcome());
        return applied.result();
    }

    private Applied apply(List<PatchTarget> targets, Goal goal, InstallOptions options) {
        PatchFiles files = new PatchFiles(project, project.manifest());
        Outcome outcome = install.apply(goal, options);
        Map<String, PatchTarget> after =
                PatchTarget.in(outcome.of(project).proposal().after());
        List<Patched> patches = new ArrayList<>();
        for (PatchTarget old : targets) {
            PatchTarget now = requireNonNull(after.get(old.key()));
            if (now.patch().isPresent() || files.keys().contains(old.key())) {
                patches.add(new Patched(
                        old.name(),
                        files.shown(old.key()),
                        now.patch().isEmpty() ? "removed" : now.patch().equals(old.patch()) ? "unchanged" : "saved",
                        now.patch()
                                .map(patch -> List.copyOf(Drift.between(patch.base(), now.fingerprint())
                                        .files()
                                        .keySet()))
                                .orElse(List.of())));
            }
        }
        return new Applied(new Result(options.dryRun(), patches, outcome.backups()), outcome);
    }

    private List<PatchTarget> named(String name) {
        Lock lock = project.lock();
        if (!lock.names().contains(name) && HandWritten.of(project, lock).contains(name)) {
            throw SkillException.refused("not-installed", "`" + name + "` is no package's, so its edits need no patch");
        }
        LockedPackage owner = lock.named(name);
        return PatchTarget.in(Lock.of(List.of(owner))).values().stream()
                .filter(target -> owner.name().text().equals(name)
                        || target.skill()
                                .map(skill -> SkillName.from(name).equals(Optional.of(skill.name())))
                                .orElseGet(() -> owner.generatedParts().stream()
                                        .anyMatch(part -> part.name().equals(name))))
                .toList();
    }

    /** The edit is in the store, or in an agent's copy of the skill. */
    private Optional<FileTree> editOf(PatchTarget target, boolean alone) {
        Path stored = project.root().resolve(target.folder());
        if (alone && Files.isSymbolicLink(stored)) {
            throw SkillException.refused("linked", "`" + target.name() + "` is a link, not the installed folder")
                    .hint("first run ", command("unlink " + target.name()));
        }
        Stream<Path> copies = project.manifest().agents().orElse(List.of()).stream()
                .filter(agent -> target.skill().isPresent())
                .flatMap(agent -> project.skillsFolderOf(agent, environment).stream())
                .map(folder -> folder.resolve(target.name()));
        Map<Fingerprint, FileTree> versions = new HashMap<>();
        List<String> places = new ArrayList<>();
        Stream.concat(Stream.of(stored), copies)
                .distinct()
                .forEach(folder -> target.filesIn(folder, environment, limits).ifPresent(files -> {
                    Fingerprint found = Fingerprint.of(files);
                    if (!found.matches(target.fingerprint()) && versions.put(found, files) == null) {
                        places.add(project.display(folder));
                    }
                }));
        if (versions.size() > 1) {
            throw SkillException.refused("modified", Words.quoted(places) + " have different edits")
                    .hint("bring them all into one of these, and delete the others");
        }
        versions.forEach((found, files) -> requireSavable(target, found, files, places.get(0)));
        return versions.values().stream().findFirst();
    }

    private void requireSavable(PatchTarget target, Fingerprint found, FileTree files, String place) {
        files.entries().forEach((path, entry) -> {
            if (!(entry instanceof Entry.File)) {
                throw SkillException.refused(
                        "bad-link", "`" + place + "/" + path + "` is not a plain file, and a patch holds nothing else");
            }
        });
        Optional<String> last = HandWritten.lastInstalled(project, environment, target.key())
                .filter(hash -> !hash.equals(target.fingerprint().hash()));
        if (last.equals(Optional.of(found.hash()))) {
            throw SkillException.refused(
                            "no-edits", "`" + place + "` is not edited, but older than `" + Lock.FILE + "`")
                    .hint("run ", command("install"));
        }
        last.ifPresent(any -> reporter.warn("`" + Lock.FILE + "` has moved since `" + target.name()
                + "` was last installed here; read the patch, to see that it does not undo that"));
    }
}
