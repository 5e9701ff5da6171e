package dev.skill.operations.install;

import static java.util.Objects.requireNonNull;

import dev.skill.client.pack.AuthorFolder;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.Memo;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.glob.PathPatterns;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Submodules;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.resolver.Fetched;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A package's files as its skills see them: with the submodules that they reach, and for a root skill only what
 * {@code files} lists. Both are repairs, which a locked skill gets only if its entry names them.
 */
final class PackageTree {
    private static final int MOST_SUBMODULES = 200;

    private final FileTree base;
    private final Predicate<String> unlisted;
    private final boolean cut;
    private final boolean hasSubmodules;
    private final BiConsumer<String, SkillException> failed;
    private final Memo<List<String>, FileTree> expansions = new Memo<>();
    private final Set<String> fetched = ConcurrentHashMap.newKeySet();

    /** {@code failed} hears of each submodule that cannot be had. */
    private PackageTree(
            Fetched release, Limits limits, boolean honourFiles, BiConsumer<String, SkillException> failed) {
        Optional<Predicate<String>> listing = honourFiles ? unlisted(release, limits) : Optional.empty();
        this.unlisted = listing.orElse(path -> false);
        this.base = listing.isEmpty() ? release.files() : release.files().without(unlisted);
        this.cut = base.entries().size() < release.files().entries().size();
        this.hasSubmodules = !Submodules.in(base).isEmpty();
        this.failed = failed;
    }

    static PackageTree of(Fetched release, Limits limits, Consumer<String> warnings) {
        return new PackageTree(
                release,
                limits,
                true,
                (path, e) -> warnings.accept("skipped the submodule `" + path + "`: " + e.getMessage()));
    }

    /** The files from which a locked skill was built. A submodule that gave it none then is not asked now. */
    static FileTree asLocked(Fetched release, Limits limits, LockedSkill locked) {
        if (!locked.repairs().contains(Repair.FILES) && !locked.repairs().contains(Repair.SUBMODULES)) {
            return release.files();
        }
        PackageTree tree = new PackageTree(release, limits, locked.repairs().contains(Repair.FILES), (path, e) -> {
            if (TreePaths.isWithin(path, locked.path())
                    || TreePaths.isWithin(locked.path(), path)
                    || e.kind() != SkillException.Kind.REFUSED) {
                throw e.about("the submodule `" + path + "`");
            }
        });
        if (!locked.repairs().contains(Repair.SUBMODULES)) {
            return tree.base;
        }
        return tree.expand(
                tree.base,
                (files, path) -> Submodules.reaches(files, locked.path(), path)
                        && (!TreePaths.isWithin(TreePaths.parent(path), locked.path())
                                || path.equals(locked.path())
                                || locked.fingerprint().files().keySet().stream()
                                        .anyMatch(file ->
                                                TreePaths.isWithin(TreePaths.join(locked.path(), file), path))));
    }

    boolean hasSubmodules() {
        return hasSubmodules;
    }

    /** Without the files of any submodule. */
    FileTree own() {
        return base;
    }

    /** With those of every submodule. */
    FileTree whole() {
        return expand(base, (files, path) -> true);
    }

    /** With those of the submodules that the skill in this folder reaches. */
    FileTree around(String folder) {
        return expand(base, (files, path) -> Submodules.reaches(files, folder, path));
    }

    /** The skill, with the repairs that {@link #around} made for it. */
    Skill withRepairs(Skill skill) {
        Set<Repair> repairs = EnumSet.noneOf(Repair.class);
        repairs.addAll(skill.repairs());
        if (cut) {
            repairs.add(Repair.FILES);
        }
        if (fetched.stream().anyMatch(path -> Submodules.reaches(base, skill.path(), path))) {
            repairs.add(Repair.SUBMODULES);
        }
        return new Skill(skill.name(), skill.path(), skill.document(), skill.files(), repairs, skill.warnings());
    }

    /** Level by level, since a submodule may have its own. Skills that reach the same ones share a tree. */
    private FileTree expand(FileTree start, BiPredicate<FileTree, String> wanted) {
        FileTree tree = start;
        List<String> opened = new ArrayList<>();
        while (hasSubmodules) {
            FileTree outer = tree;
            List<String> paths = Submodules.in(outer).stream()
                    .filter(path -> wanted.test(outer, path))
                    .toList();
            if (paths.isEmpty()) {
                break;
            }
            opened.addAll(paths);
            if (opened.size() > MOST_SUBMODULES) {
                throw SkillException.refused("limit", "it has more than " + MOST_SUBMODULES + " submodules")
                        .hint("choose skills with `--skill`");
            }
            tree = expansions.get(List.copyOf(opened), () -> {
                Map<String, Entry> entries = new HashMap<>(outer.entries());
                paths.forEach(entries::remove);
                Parallel.map(paths, 8, path -> filesOf(outer, path)).forEach(entries::putAll);
                return FileTree.of(entries).without(unlisted);
            });
        }
        return tree;
    }

    private Map<String, Entry> filesOf(FileTree tree, String path) {
        Map<String, Entry> entries = new HashMap<>();
        try {
            ((Entry.Submodule) requireNonNull(tree.entries().get(path)))
                    .fetch()
                    .apply(origin -> {})
                    .entries()
                    .forEach((inner, entry) -> entries.put(TreePaths.join(path, inner), entry));
            fetched.add(path);
        } catch (SkillException e) {
            failed.accept(path, e);
        }
        return entries;
    }

    /** What {@code files} leaves out of a root skill. A published package was cut down when it was packed. */
    private static Optional<Predicate<String>> unlisted(Fetched release, Limits limits) {
        FileTree files = release.files();
        if (!(release.release().isFolder() || release.release().origin().pinsCommits())
                || !files.entries().containsKey(Manifest.FILE)
                || SkillFiles.at(files, "").isEmpty()) {
            return Optional.empty();
        }
        return files.content(Manifest.FILE)
                .filter(content -> content.size() <= limits.of(Limit.SKILL_MD_BYTES))
                .map(content -> Manifest.parse(content.text(), Manifest.FILE).field("files"))
                .filter(JsonValue::isPresent)
                .map(field -> new PathPatterns(field.strings(), true))
                .map(listed -> path -> !AuthorFolder.isDescriptor(path)
                        && !listed.verdictWithin(
                                        files.entries().get(path) instanceof Entry.Submodule
                                                ? path + "/" + SkillDocument.FILE
                                                : path)
                                .orElse(false));
    }
}
