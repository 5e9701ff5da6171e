package dev.skill.operations.install;

import dev.skill.audit.policy.Policy;
import dev.skill.client.Sources;
import dev.skill.core.Digest;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.goal.Addition;
import dev.skill.resolver.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Takes one skill through every check of an install, and puts it in the cache in place of the project. */
public record Use(Project project, Sources sources) {
    /** @param folder holds its files, unless this was a dry run */
    public record Result(LockedPackage owner, LockedSkill skill, Path folder, String text, boolean dryRun) {
        public ResultJson toJson() {
            return new ResultJson()
                    .add("dryRun", dryRun)
                    .add("name", skill.name())
                    .add("package", owner.name())
                    .addAll(owner.release().toJson())
                    .add("capabilities", skill.capabilities())
                    .add("folder", folder.toString())
                    .add("files", skill.fingerprint().files().keySet())
                    .add("text", text);
        }
    }

    public Result run(Addition addition, boolean dryRun) {
        Reporter reporter = sources.reporter();
        Manifest manifest = project.manifestOrEmpty();
        for (Dependency listed : manifest.allDependencies()) {
            manifest = manifest.withoutDependency(listed.name());
        }
        manifest = manifest.withDependency(
                new Dependency(addition.name(), addition.spec(), addition.selection(), false), false);
        Source source = PermittedSource.of(sources.all(), manifest, project, reporter);
        DesiredState desired =
                new DesiredState(Optional.empty(), List.of(), Lock.EMPTY, source, manifest, List.of(), Set.of());
        Fetcher fetcher = new Fetcher(source, new SkillLoader(sources.settings()), reporter);
        LockBuilder builder = new LockBuilder(project, desired, fetcher, reporter);
        Lock unsigned = builder.lock(builder.resolve());
        LockedSkill skill = onlySkill(unsigned.get(addition.name()).orElseThrow());

        Lock lock = new SignerCheck(desired, project, sources.settings())
                .pin(unsigned, fetcher.incoming(unsigned), Set.of());
        if (manifest.field(Policy.KEY).isPresent()) {
            PolicyCheck.enforce(new Proposal(manifest, Lock.EMPTY, lock), fetcher.incoming(lock), sources, project);
        }
        new FindingCheck(reporter, manifest, false).enforce(fetcher.incoming(lock));

        // The skills that it needs lie beside it, as they would in a project.
        Map<String, Entry> entries = new HashMap<>();
        lock.skills()
                .keySet()
                .forEach(name ->
                        fetcher.files(name).files().forEach((path, file) -> entries.put(name + "/" + path, file)));
        FileTree tree = FileTree.of(entries);
        Fingerprint fingerprint = Fingerprint.of(tree);
        Path folder = sources.settings()
                .cache("use")
                .resolve(Digest.sha256(fingerprint.hash() + fingerprint.executable())
                        .hex()
                        .substring(0, 24));
        if (!dryRun && !holds(folder, fingerprint)) {
            store(tree, folder, fingerprint);
        }
        return new Result(
                lock.get(addition.name()).orElseThrow(),
                skill,
                folder.resolve(skill.name().text()),
                fetcher.files(skill.name()).content("SKILL.md").orElseThrow().text(),
                dryRun);
    }

    private static LockedSkill onlySkill(LockedPackage locked) {
        List<LockedSkill> asked = locked.skills().values().stream()
                .filter(skill -> skill.ties().neededBy().isEmpty())
                .toList();
        if (asked.isEmpty()) {
            throw SkillException.refused("no-skills", "`" + locked.name() + "` has no skill of its own");
        }
        if (asked.size() > 1) {
            throw SkillException.usage("`" + locked.name() + "` has " + asked.size() + " skills, and `use` prints one")
                    .hint("choose with `--skill` among "
                            + Words.quoted(asked.stream().map(LockedSkill::name).toList(), 20));
        }
        return asked.get(0);
    }

    /** An agent may have written there since. */
    private boolean holds(Path folder, Fingerprint fingerprint) {
        try {
            return Folders.isFolder(folder)
                    && Fingerprint.of(
                                    FolderReader.read(folder, sources.settings().limits(), path -> false))
                            .hash()
                            .equals(fingerprint.hash());
        } catch (SkillException e) {
            return false;
        }
    }

    /** Folders come and go by renaming, so no process finds half of one. */
    private void store(FileTree tree, Path folder, Fingerprint fingerprint) {
        Path fresh = Folders.temporarySibling(folder);
        Path stale = Folders.temporarySibling(folder);
        try {
            tree.files().forEach((path, file) -> {
                AtomicFiles.writeUnflushed(fresh.resolve(path), file.content().bytes());
                if (file.executable()) {
                    fresh.resolve(path).toFile().setExecutable(true, false);
                }
            });
            if (Files.exists(folder) && !holds(folder, fingerprint)) {
                Files.move(folder, stale, StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(fresh, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Another process may have been first.
            if (!holds(folder, fingerprint)) {
                throw SkillException.io("write", folder, e);
            }
        } finally {
            Folders.delete(fresh);
            Folders.delete(stale);
        }
    }
}
