package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.audit.accept.ScannedSkill;
import dev.skill.audit.accept.Subject;
import dev.skill.audit.patch.SkillPatch;
import dev.skill.audit.patch.ThreeWayMerge;
import dev.skill.core.Digest;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.PathRules;
import dev.skill.installer.Drift;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPatch;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.patch.ConflictFolder;
import dev.skill.operations.patch.PatchFiles;
import dev.skill.operations.patch.PatchTarget;
import dev.skill.operations.plugin.PluginFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Puts the project's patches on a lock that has none, and holds the patched files, so that those are what is
 * audited and installed. It is loaded only where there is a patch.
 */
final class PatchStep {
    private final Project project;
    private final DesiredState desired;
    private final Fetcher fetcher;
    private final Map<String, FileTree> edits;
    private final InstallOptions options;
    private final Reporter reporter;
    private final Limits limits;
    private final PatchFiles files;
    private final Map<String, PatchTarget> before;
    private final Map<SkillName, ScannedSkill> skills = new HashMap<>();
    private final Map<Path, String> texts = new HashMap<>();
    private final SortedMap<String, String> dropped = new TreeMap<>();
    private final Set<Path> spent = new HashSet<>();
    private final List<ConflictFolder> settled = new ArrayList<>();

    PatchStep(
            Project project,
            DesiredState desired,
            Fetcher fetcher,
            Map<String, FileTree> edits,
            InstallOptions options,
            Reporter reporter) {
        this.project = project;
        this.desired = desired;
        this.fetcher = fetcher;
        this.edits = edits;
        this.options = options;
        this.reporter = reporter;
        this.limits = fetcher.settings().limits();
        this.files = new PatchFiles(project, desired.manifest());
        this.before = PatchTarget.in(desired.before());
    }

    Lock apply(Lock unpatched) {
        if (options.frozen()) {
            files.requireLocked(desired.before());
        }
        Map<String, PatchTarget> targets = PatchTarget.in(unpatched);
        files.keys().stream().filter(key -> !targets.containsKey(key)).forEach(key -> dropOrphan(key, unpatched));
        Lock lock = unpatched;
        for (PatchTarget target : targets.values()) {
            Optional<PatchTarget> old = Optional.ofNullable(before.get(target.key()))
                    .filter(found -> found.patch().isPresent());
            if (files.keys().contains(target.key()) || old.isPresent()) {
                LockedPackage patched = files.keys().contains(target.key())
                        ? patch(lock, target, old)
                        : admit(lock, target, original(fetcher, target), Optional.empty());
                lock = Lock.of(Stream.concat(lock.packages().values().stream(), Stream.of(patched))
                        .toList());
            }
        }
        dropped.values().forEach(reporter::alert);
        return lock;
    }

    FileTree files(SkillName name) {
        return skills.containsKey(name) ? skills.get(name).skill().files() : fetcher.files(name);
    }

    /** With the patched skills in the place of the package's own. */
    Incoming patched(Incoming fetched) {
        return new Incoming(
                fetched.locked(),
                fetched.fetched(),
                fetched.skills().stream()
                        .map(read -> skills.getOrDefault(read.skill().name(), read))
                        .toList(),
                fetched.folder());
    }

    /** Without the patches that were dropped. */
    Manifest manifest(Manifest manifest) {
        Manifest left = manifest;
        for (String key : dropped.keySet()) {
            left = new PatchFiles(project, left).without(key);
        }
        return left;
    }

    void write(Plan plan) {
        texts.forEach((file, text) -> plan.write(file, Content.of(text)));
        spent.forEach(file -> plan.delete(file, false));
    }

    /** After the transaction. */
    void finish() {
        settled.forEach(ConflictFolder::discard);
    }

    private LockedPackage patch(Lock lock, PatchTarget target, Optional<PatchTarget> old) {
        String key = target.key();
        if (edits.containsKey(key)) {
            requireNoStrangersFile(key);
            return save(lock, target, original(fetcher, target), requireNonNull(edits.get(key)));
        }
        Digest digest = PatchFiles.digestOf(files.text(key));
        Optional<PatchTarget> same =
                old.filter(found -> found.patch().orElseThrow().digest().equals(digest));
        if (same.isPresent() && same.get().patch().orElseThrow().base().matches(target.fingerprint())) {
            return asLocked(lock, target, same.get());
        }
        FileTree original = original(fetcher, target);
        SkillPatch patch = files.read(target, limits);
        Optional<FileTree> base = same.flatMap(found -> baseOf(found, patch));
        if (base.isEmpty()) {
            FileTree result = applying(patch, target, original);
            return Fingerprint.of(result).matches(target.fingerprint())
                    ? save(lock, target, original, result)
                    : admit(lock, target, result, Optional.of(new LockedPatch(digest, target.fingerprint())));
        }
        ThreeWayMerge merge = ThreeWayMerge.of(base.get(), patch.applyTo(base.get()), original);
        if (merge.clashes().isEmpty()) {
            return save(lock, target, original, merge.files());
        }
        ConflictFolder folder = new ConflictFolder(
                target,
                merge,
                project.root() + " " + digest + " " + target.fingerprint().hash(),
                fetcher.settings().environment());
        settled.add(folder);
        return save(lock, target, original, folder.settled(options.dryRun()));
    }

    /** Nothing is fetched for files that are in place. */
    private LockedPackage asLocked(Lock lock, PatchTarget target, PatchTarget old) {
        if (!fetcher.incoming(Lock.of(List.of(target.owner()))).isEmpty()
                || old.asLocked(project, fetcher.settings().environment(), limits)
                        .isEmpty()) {
            FileTree result = applying(files.read(target, limits), target, original(fetcher, target));
            if (!Fingerprint.of(result).matches(old.fingerprint())) {
                throw SkillException.refused(
                                "integrity",
                                "`" + files.shown(target.key()) + "` does not give the files that `" + Lock.FILE
                                        + "` records")
                        .withDetails(Drift.between(old.fingerprint(), Fingerprint.of(result))
                                .lines(target.folder()))
                        .hint("the lock was edited; see `git log -p " + Lock.FILE + "`");
            }
            admit(lock, target, result, old.patch());
        }
        return target.withFiles(lock, old.fingerprint(), old.capabilities(), old.patch());
    }

    /** What is installed is always what the saved text gives, as it is in every clone. */
    private LockedPackage save(Lock lock, PatchTarget target, FileTree original, FileTree result) {
        String key = target.key();
        String text = SkillPatch.write(original, result, target.folder());
        if (text.isEmpty()) {
            dropped.put(
                    key,
                    "dropped the patch of `" + key + "`, since `"
                            + target.owner().name() + "` "
                            + target.owner().release().label()
                            + (edits.containsKey(key) ? " has just these files" : " has all its changes"));
            spent.add(files.fileOf(key));
            return admit(lock, target, original, Optional.empty());
        }
        texts.put(files.fileOf(key), text);
        FileTree patched = SkillPatch.parse(text, target.folder(), files.shown(key), limits)
                .applyTo(original);
        return admit(
                lock, target, patched, Optional.of(new LockedPatch(PatchFiles.digestOf(text), target.fingerprint())));
    }

    /** The installed files give it back with no network, and also where a folder has moved on. */
    private Optional<FileTree> baseOf(PatchTarget old, SkillPatch patch) {
        Fingerprint base = old.patch().orElseThrow().base();
        return old.asLocked(project, fetcher.settings().environment(), limits)
                .flatMap(installed ->
                        SkillException.quietly(() -> patch.reversed().applyTo(installed)))
                .filter(found -> Fingerprint.of(found).hash().equals(base.hash()))
                .or(() -> SkillException.quietly(() -> original(
                        new Fetcher(desired.source(), new SkillLoader(fetcher.settings(), Reporter.SILENT), reporter),
                        requireNonNull(
                                PatchTarget.in(desired.before().unpatched()).get(old.key())))));
    }

    private FileTree applying(SkillPatch patch, PatchTarget target, FileTree original) {
        try {
            return patch.applyTo(original);
        } catch (SkillException e) {
            throw e.withDetails(Words.first(files.text(target.key()).lines().toList(), 40))
                    .hint(
                            "mend the patch, or run ",
                            command("patch " + target.name() + " --remove"),
                            ", which keeps a backup, and edit the files afresh");
        }
    }

    private FileTree original(Fetcher from, PatchTarget target) {
        if (target.skill().isEmpty()) {
            return new PluginIntake(project, from).folder(target.owner()).files();
        }
        SkillName name = target.skill().get().name();
        from.restore(Lock.of(List.of(target.owner())), Set.of(name));
        return from.files(name);
    }

    private LockedPackage admit(Lock lock, PatchTarget target, FileTree result, Optional<LockedPatch> patch) {
        try {
            PathRules.check(result.entries().keySet(), limits);
            if (target.skill().isPresent()) {
                SkillName skill = target.skill().get().name();
                Skill original = fetcher.incoming(Lock.of(List.of(target.owner()))).get(0).skills().stream()
                        .map(ScannedSkill::skill)
                        .filter(read -> read.name().equals(skill))
                        .findFirst()
                        .orElseThrow();
                ScannedSkill found = ScannedSkill.of(original.withFiles(result, limits));
                skills.put(skill, found);
                return target.withFiles(lock, found.fingerprint(), found.scan().capabilities(), patch);
            }
            PackageName name = target.owner().name();
            PluginFolder folder = new PluginFolder(result, Fingerprint.of(result));
            Subject scanned =
                    folder.scan(name, target.owner().components().orElseThrow().parts(), "");
            new PluginIntake(project, fetcher).admit(name, folder, scanned);
            return target.withFiles(lock, folder.fingerprint(), scanned.scan().capabilities(), patch);
        } catch (SkillException e) {
            throw e.about("`" + target.name() + "`, as patched");
        }
    }

    /** A skill that the user removes takes its entry along. One that a release takes away is a conflict. */
    private void dropOrphan(String key, Lock after) {
        PatchTarget old = before.get(key);
        if (old == null) {
            throw SkillException.refused(
                            "not-installed",
                            "`" + Manifest.FILE + "` has a patch of `" + key + "`, which is not installed")
                    .hint(Words.didYouMean(key, PatchTarget.in(after).keySet()).orElse("take it out of `patches`"));
        }
        Optional<LockedPackage> owner = after.get(old.owner().name());
        if (owner.filter(now -> now.requirement()
                        .selection()
                        .equals(old.owner().requirement().selection()))
                .isPresent()) {
            throw SkillException.refused(
                            "patch-conflict",
                            "`" + old.owner().name() + "` "
                                    + owner.get().release().label() + " no longer has `" + old.name()
                                    + "`, which you have patched, so nothing was changed")
                    .hint("to let it go, first run ", command("patch " + old.name() + " --remove"));
        }
        dropped.put(
                key,
                "`" + old.name() + "` is no longer installed; its patch `" + files.shown(key)
                        + "` is kept, and unused");
    }

    /** A patch that was kept from an earlier install, or edited by hand, has changes that the installed files lack. */
    private void requireNoStrangersFile(String key) {
        Optional<Digest> locked =
                Optional.ofNullable(before.get(key)).flatMap(PatchTarget::patch).map(LockedPatch::digest);
        if (Files.exists(files.fileOf(key)) && !locked.equals(Optional.of(PatchFiles.digestOf(files.text(key))))) {
            throw SkillException.refused(
                            "in-the-way",
                            "`" + files.shown(key) + "` is not the patch that is installed, and would be overwritten")
                    .hint("move it away, and add what you want of it with `git apply`");
        }
    }
}
