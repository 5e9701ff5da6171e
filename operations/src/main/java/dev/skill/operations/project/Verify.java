package dev.skill.operations.project;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.policy.Policy;
import dev.skill.client.Sources;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.installer.Drift;
import dev.skill.installer.Verifier;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Misspellings;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Workspace;
import dev.skill.operations.ResultJson;
import dev.skill.operations.approval.ApprovalGate;
import dev.skill.operations.hooks.PluginWiring;
import dev.skill.operations.install.Integrity;
import dev.skill.operations.install.PolicyCheck;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.library.LibraryDrift;
import dev.skill.operations.library.Sync;
import dev.skill.operations.patch.PatchFiles;
import dev.skill.operations.plugin.ComponentFiles;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Checks that the manifest, the lock, the policy, the files and the links agree. It changes nothing and needs no network.
 *
 * @param sources asked for only if a package comes from a local folder
 */
public record Verify(Project project, Environment environment, Supplier<Sources> sources, Reporter reporter) {

    /** The lock that was checked, and each way in which the project departs from it. */
    public record Result(Lock lock, List<Verifier.Problem> problems) {
        /** {@code errors} writes an error, whose hints are spelled for whoever reads them. */
        public ResultJson toJson(Function<SkillException, ResultJson> errors) {
            return new ResultJson()
                    .add("ok", problems.isEmpty())
                    .add(
                            "problems",
                            problems,
                            problem -> errors.apply(problem.error())
                                    .addIfPresent("skill", problem.skill())
                                    .add(
                                            "files",
                                            problem.files().entrySet(),
                                            file -> new ResultJson()
                                                    .add("path", file.getKey())
                                                    .add("status", file.getValue())));
        }
    }

    /** With {@code strict}, litter and skills that no package owns count too. At a workspace's root, so does every member. */
    public Result run(boolean lockOnly, boolean strict) {
        Optional<Workspace> workspace = project.workspace() == null ? Workspace.of(project) : Optional.empty();
        if (workspace.isEmpty()) {
            return alone(lockOnly, strict);
        }
        List<Verifier.Problem> problems = new ArrayList<>();
        for (Project member : workspace.get().projects()) {
            new Verify(member, environment, sources, reporter)
                    .alone(lockOnly, strict)
                    .problems()
                    .forEach(problem -> problems.add(
                            member.workspace() == null
                                    ? problem
                                    : new Verifier.Problem(
                                            problem.error().inMember(member.member(), member.root()),
                                            problem.skill(),
                                            problem.files())));
        }
        problemOf(workspace.get()::requireNoStrays).ifPresent(problems::add);
        return new Result(project.wholeLock().orElse(Lock.EMPTY), problems);
    }

    private static Optional<Verifier.Problem> problemOf(Runnable check) {
        try {
            check.run();
            return Optional.empty();
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            return Optional.of(Verifier.Problem.of(e));
        }
    }

    private Result alone(boolean lockOnly, boolean strict) {
        Manifest manifest = project.manifest();
        Lock lock = project.lock();
        Verifier verifier = new Verifier(project, environment);
        List<Verifier.Problem> problems = new ArrayList<>(verifier.verifyLock(manifest, lock));
        if (lock.hasPatches() || manifest.field(PatchFiles.KEY).isPresent()) {
            problemOf(() -> new PatchFiles(project, manifest).requireLocked(lock))
                    .ifPresent(problems::add);
        }
        if (manifest.field(Policy.KEY).isPresent()) {
            PolicyCheck.ofLock(manifest, lock, project)
                    .forEach(violation -> problems.add(Verifier.Problem.of(violation)));
        }
        if (!lockOnly) {
            problems.addAll(verifier.verifyFiles(manifest, lock, strict));
            if (!lock.plugins().isEmpty()) {
                problems.addAll(
                        new ComponentFiles(project, environment, Limits.STANDARD).verify(manifest, lock, strict));
                problems.addAll(new PluginWiring(project, environment)
                        .verify(lock, new ApprovalGate(project, environment, reporter, manifest, lock).pluginHooks()));
                wiring(manifest, lock).ifPresent(problems::add);
            }
        }
        if (!lockOnly && manifest.field(Sync.KEY).isPresent()) {
            new LibraryDrift(project, sources, reporter)
                    .find(manifest, lock)
                    .forEach(drift -> problems.add(Verifier.Problem.of(drift)));
        }
        Misspellings.in(manifest).forEach(reporter::warn);
        if (!lockOnly && !strict) {
            new TreeMap<>(PersonalChoices.read(project, environment).links())
                    .forEach((name, target) ->
                            reporter.warn("`" + name + "` is linked to `" + target + "`, whose files are not checked"));
        }
        if (lock.packages().values().stream()
                .anyMatch(locked -> locked.release().isFolder())) {

            Integrity.ofFolders(
                            lock,
                            sources.get().all(),
                            new SkillLoader(sources.get().settings()))
                    .forEach(reporter::warn);
        }
        return new Result(lock, problems);
    }

    private Optional<Verifier.Problem> wiring(Manifest manifest, Lock lock) {
        SortedMap<String, Drift.Kind> files = new TreeMap<>();
        if (lock.plugins().stream().anyMatch(locked -> !locked.commands().isEmpty())) {
            new ApprovalGate(project, environment, Reporter.SILENT, manifest, lock)
                    .outOfStep()
                    .forEach(file -> files.put(
                            project.display(file), Files.exists(file) ? Drift.Kind.CHANGED : Drift.Kind.MISSING));
        }
        SkillException error = SkillException.refused(
                        "modified", "agents' hooks and MCP servers are not those of the approved plugins")
                .withDetails(new Drift(files).lines(""))
                .hint("run ", command("install"));
        return files.isEmpty() ? Optional.empty() : Optional.of(new Verifier.Problem(error, Optional.empty(), files));
    }
}
