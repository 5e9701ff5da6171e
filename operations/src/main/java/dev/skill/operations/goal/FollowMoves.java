package dev.skill.operations.goal;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agents;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Message;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.operations.install.Goal;
import dev.skill.operations.install.SkillLoader;
import dev.skill.resolver.Source;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * An update that finds chosen skills again, by name, where upstream has moved their folders. A package that has really
 * lost one stays as it is locked, so that the others can move; if there are no others, the update fails.
 */
public record FollowMoves(Goal update, SkillLoader loader, Reporter reporter) implements Goal {
    private static final int AT_ONCE = 32;

    /** An entry of the manifest as it must be now, or why it cannot move. */
    private record Followed(Dependency entry, Optional<SkillException> loss, Message remedy) {}

    @Override
    public Target aim(Manifest start, Lock lock, Source source) {
        Target target = update.aim(start, lock, source);
        Manifest manifest = target.manifest();
        Set<PackageName> overridden = manifest.overrides().keySet();
        List<Dependency> entries = manifest.allDependencies().stream()
                .filter(entry -> target.moving().contains(entry.name())
                        && !overridden.contains(entry.name())
                        && lock.get(entry.name()).isPresent()
                        && (!entry.selection().named().isEmpty()
                                || !folderOf(entry).isEmpty()))
                .toList();
        List<Followed> followed = Parallel.map(
                entries, AT_ONCE, entry -> follow(entry, lock.get(entry.name()).orElseThrow(), source));
        Set<PackageName> moving = new HashSet<>(target.moving());
        for (Followed one : followed) {
            PackageName name = one.entry().name();
            if (one.loss().isEmpty()) {
                manifest = entries.contains(one.entry()) ? manifest : manifest.withDependency(one.entry(), false);
                continue;
            }
            moving.remove(name);
            if (moving.isEmpty()) {
                throw one.loss().get().hint(one.remedy());
            }
            reporter.alert("`" + name + "` is not updated: " + one.loss().get().getMessage());
            reporter.hint(one.remedy());
            for (Dependency earlier : start.allDependencies()) {
                if (earlier.name().equals(name) && !earlier.equals(one.entry())) {
                    manifest = manifest.withDependency(earlier, false);
                }
            }
        }
        return new Target(manifest, moving);
    }

    @Override
    public boolean concerns(LockedPackage locked) {
        return update.concerns(locked);
    }

    private Followed follow(Dependency entry, LockedPackage locked, Source source) {
        try {
            Optional<Release> best = source.best(entry.spec());
            if (best.isEmpty()
                    || (best.get().isSameAs(locked.release())
                            && !locked.release().isFolder())) {
                return found(entry);
            }
            SkillCatalog catalog = loader.catalog(entry.name(), source.fetch(best.get()));
            if (!folderOf(entry).isEmpty()
                    && catalog.usable().isEmpty()
                    && catalog.problems().isEmpty()) {
                // What is left of the folder may be a note that says where the skill went.
                return movedFolder(entry, locked, source).orElse(found(entry));
            }
            return followSkills(entry, locked, catalog, best.get());
        } catch (SkillException e) {
            if (!e.code().equals(Source.NOT_FOUND) || folderOf(entry).isEmpty()) {
                // The resolver meets it again, and may have an older release to go back to.
                return found(entry);
            }
            return movedFolder(entry, locked, source)
                    .orElseGet(() -> new Followed(
                            entry,
                            Optional.of(e),
                            Message.of(
                                    "it is nowhere else in the repository; to go on without it, run ",
                                    command("remove " + entry.name()))));
        }
    }

    private Followed followSkills(Dependency entry, LockedPackage locked, SkillCatalog catalog, Release release) {
        Selection selection = entry.selection();
        SortedSet<String> named = new TreeSet<>();
        SortedMap<String, SkillName> renames = new TreeMap<>(selection.renames());
        for (String text : selection.named()) {
            try {
                catalog.named(text, warning -> {});
                named.add(text);
            } catch (SkillException e) {
                String path = TreePaths.normalize(text);
                Optional<LockedSkill> was = locked.skills().values().stream()
                        .filter(skill -> skill.path().equals(path))
                        .findFirst();
                Optional<String> now = was.flatMap(skill -> pathNow(catalog, skill, path));
                if (now.isEmpty()) {
                    String name = was.map(skill -> skill.name().text())
                            .or(() -> Optional.ofNullable(renames.get(text)).map(SkillName::text))
                            .orElse(text);
                    return !e.code().equals("no-such-skill")
                            ? found(entry)
                            : new Followed(
                                    entry,
                                    Optional.of(e.about("`" + entry.name() + "`")),
                                    Message.of(
                                            release.label() + " no longer has it; to go on without it, first run ",
                                            command("remove " + name)));
                }
                String moved = now.get().isEmpty() ? "." : now.get();
                reporter.note("In `" + entry.name() + "`, `" + text + "` has moved to `" + moved + "`");
                named.add(moved);
                Optional.ofNullable(renames.remove(text)).ifPresent(name -> renames.put(moved, name));
            }
        }
        return found(entry.withSelection(new Selection(selection.standard(), named, selection.except(), renames)));
    }

    /** The package is a folder of a repository, and that folder is gone. All its skills must have moved together. */
    private Optional<Followed> movedFolder(Dependency entry, LockedPackage locked, Source source) {
        GitOrigin origin = (GitOrigin) entry.spec().origin();
        Optional<Release> whole =
                source.best(new Spec(origin.at(""), entry.spec().selector()));
        if (whole.isEmpty()) {
            return Optional.empty();
        }
        SkillCatalog catalog = loader.catalog(entry.name(), source.fetch(whole.get()));
        List<String> folders = locked.skills().values().stream()
                .flatMap(skill -> pathNow(catalog, skill, TreePaths.join(origin.path(), skill.path()))
                        .map(path -> above(path, TreePaths.depth(skill.path())))
                        .stream())
                .distinct()
                .toList();
        if (folders.size() != 1 || folders.get(0).equals(origin.path())) {
            return Optional.empty();
        }
        GitOrigin moved = origin.at(folders.get(0));
        reporter.note("`" + origin + "` has moved to `" + moved + "`");
        return Optional.of(found(entry.withSpec(new Spec(moved, entry.spec().selector()))));
    }

    /** The one skill with its name, or with that of its old folder, which a rename by the user does not change. */
    private static Optional<String> pathNow(SkillCatalog catalog, LockedSkill skill, String oldPath) {
        List<FoundSkill> byFolder = catalog.usable().stream()
                .filter(found -> TreePaths.name(found.path()).equals(TreePaths.name(oldPath))
                        || found.name().text().equals(TreePaths.name(oldPath)))
                .toList();
        List<FoundSkill> byName = catalog.usable().stream()
                .filter(found -> found.name().equals(skill.name()))
                .toList();
        boolean renamed = skill.repairs().contains(Repair.NAME);
        List<FoundSkill> matches = renamed && !byFolder.isEmpty() ? byFolder : byName;
        return matches.stream()
                .filter(found -> matches.size() == 1 || !Agents.isInHiddenSkillsFolder(found.path()))
                .map(FoundSkill::path)
                .max(Comparator.comparingInt(path -> sharedStart(path, oldPath)));
    }

    private static int sharedStart(String one, String other) {
        return Arrays.mismatch(one.split("/"), other.split("/"));
    }

    private static String above(String path, int levels) {
        return levels == 0 ? path : above(TreePaths.parent(path), levels - 1);
    }

    private static Followed found(Dependency entry) {
        return new Followed(entry, Optional.empty(), Message.of(""));
    }

    private static String folderOf(Dependency entry) {
        return entry.spec().origin() instanceof GitOrigin git ? git.path() : "";
    }

    @Override
    public Optional<Goal> within(Lock part, Lock whole) {
        return update.within(part, whole)
                .map(own -> own.equals(BYSTANDER) ? own : new FollowMoves(own, loader, reporter));
    }
}
