package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;

import dev.skill.client.SourceSettings;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.Memo;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.reference.PackageFiles;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Spool;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.operations.plugin.SkillPlugins;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.PackagePaths;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the wanted skills out of a fetched package. */
public final class SkillLoader {
    private final SourceSettings settings;
    private final Limits limits;
    private final Spool spool;
    private final Reporter reporter;
    private final Precedent precedent;
    private final boolean carries;
    private final Memo<FileTree, PackageFiles> packages = new Memo<>();

    public SkillLoader(SourceSettings settings) {
        this(settings, settings.reporter());
    }

    public SkillLoader(SourceSettings settings, Reporter reporter) {
        this(settings, reporter, Precedent.NONE, true);
    }

    private SkillLoader(SourceSettings settings, Reporter reporter, Precedent precedent, boolean carries) {
        this.precedent = precedent;
        this.carries = carries;
        this.settings = settings;
        this.limits = settings.limits();
        this.spool = settings.spool();
        this.reporter = reporter;
    }

    public SkillLoader following(Precedent other) {
        return new SkillLoader(settings, reporter, other, carries);
    }

    /** One that leaves references as they are, as other installers do. */
    public SkillLoader withoutCarrying() {
        return new SkillLoader(settings, reporter, precedent, false);
    }

    public SourceSettings settings() {
        return settings;
    }

    public SkillCatalog catalog(PackageName name, Fetched fetched) {
        return catalog(
                name,
                fetched,
                PackageTree.of(fetched, limits, message -> reporter.warn("`" + name + "`: " + message))
                        .whole());
    }

    /** No submodule is searched for skills that the repository itself has. */
    private SkillCatalog catalog(PackageName name, Fetched fetched, PackageTree tree, Selection selection) {
        if (!selection.standard() && tree.hasSubmodules()) {
            try {
                SkillCatalog own = catalog(name, fetched, tree.own());
                selection.named().forEach(text -> own.named(text, message -> {}));
                return own;
            } catch (SkillException e) {
                e.rethrowUnlessRefusal();
            }
        }
        return catalog(name, fetched, tree.whole());
    }

    private SkillCatalog catalog(PackageName name, Fetched fetched, FileTree files) {
        List<String> inner = PackagePaths.innerFolders(
                fetched.release(),
                PackagePaths.anchor(name, fetched.release(), fetched.info().dependencies()));
        FileTree own = inner.isEmpty()
                ? files
                : files.without(path -> inner.stream().anyMatch(folder -> TreePaths.isWithin(path, folder)));
        return SkillCatalog.of(own, name, limits, precedent.namesakes());
    }

    /** An unusable skill is skipped with a warning, unless it was asked for by name or there is no other. */
    public List<Skill> select(PackageName name, Fetched fetched, Selection selection) {
        return select(name, fetched, selection, reporter::warn);
    }

    List<Skill> select(PackageName name, Fetched fetched, Selection selection, Consumer<String> warnings) {
        Consumer<String> warn = message -> warnings.accept("`" + name + "`: " + message);
        try {
            PackageTree tree = PackageTree.of(fetched, limits, warn);
            SkillCatalog catalog = catalog(name, fetched, tree, selection);
            ChosenSkills chosen = new ChosenSkills(catalog, selection, precedent.namesakes(), warn);
            NeededSkills needed = neededBy(chosen, tree);
            List<Skill> skills = needed.load();
            List<SkillException> problems = Stream.concat(
                            selection.standard() ? catalog.problems().stream() : Stream.empty(),
                            needed.problems().stream())
                    .toList();
            if (skills.isEmpty()) {
                requireOtherContent(fetched, problems);
            }
            problems.forEach(problem -> warn.accept("skipped a skill: " + problem.getMessage()));
            skills.forEach(skill -> skill.warnings().forEach(warn));
            needed.gaps(skills).ifPresent(warn);
            limits.check(
                    Limit.PACKAGE_BYTES,
                    skills.stream()
                            .flatMap(skill -> skill.files().files().values().stream())
                            .mapToLong(file -> file.content().size())
                            .sum(),
                    name.text());
            return skills;
        } catch (SkillException e) {
            throw e.about("`" + name + "`");
        }
    }

    /**
     * What an install would take of the selection, or {@code only} one skill of that. A chosen skill that the package lacks is
     * simply absent, and {@code unusable} hears of each that cannot be loaded.
     */
    public List<Skill> present(
            PackageName name,
            Fetched fetched,
            Selection selection,
            Optional<SkillName> only,
            Consumer<SkillException> unusable) {
        PackageTree tree = PackageTree.of(fetched, limits, message -> reporter.warn("`" + name + "`: " + message));
        SkillCatalog catalog = catalog(name, fetched, tree, selection);
        ChosenSkills chosen = ChosenSkills.ofThosePresent(catalog, selection, precedent.namesakes());
        only.ifPresent(chosen::narrowTo);
        NeededSkills needed = neededBy(chosen, tree);
        List<Skill> skills = needed.load();
        needed.problems().forEach(unusable);
        return skills.stream()
                .filter(skill -> only.map(skill.name()::equals).orElse(true))
                .toList();
    }

    private NeededSkills neededBy(ChosenSkills chosen, PackageTree tree) {
        chosen.wanted().forEach(path -> tree.around(path).expect(path));
        Map<String, SkillName> lockedNames = precedent.names();
        return new NeededSkills(
                chosen,
                (offer, neighbours) ->
                        load(tree, offer, neighbours, chosen.leftOut().keySet(), lockedNames));
    }

    private Skill load(
            PackageTree tree,
            ChosenSkills.Offer offer,
            Map<String, SkillName> neighbours,
            Set<String> leftOut,
            Map<String, SkillName> lockedNames) {
        FileTree files = tree.around(offer.skill().path());
        Skill plain = tree.withRepairs(offer.skill().load(files, offer.name(), limits, spool));
        BiFunction<Map<String, SkillName>, Set<String>, Skill> repair =
                (beside, without) -> plain.carrying(shared(files), beside, without, limits, spool);
        return SkillPlugins.disarmed(
                !carries || precedent.predatesRepair(plain, lacks -> repair.apply(lockedNames, lacks))
                        ? plain
                        : repair.apply(neighbours, leftOut),
                limits);
    }

    private PackageFiles shared(FileTree files) {
        return packages.get(files, () -> new PackageFiles(files));
    }

    /** The skill that the lock found at this path; its hash is for the caller to check. */
    Skill reload(Fetched fetched, LockedSkill locked) {
        return find(fetched, locked)
                .orElseThrow(() -> SkillException.refused(
                                "integrity",
                                "`" + fetched.release().origin() + "` no longer has the locked skill `" + locked.name()
                                        + "`")
                        .hint("if the change is meant, take it with ", command("update")));
    }

    /** The locked skill as the package has it now; nothing if it is gone from its path. */
    public Optional<Skill> find(Fetched fetched, LockedSkill locked) {
        FileTree files = PackageTree.asLocked(fetched, limits, locked);
        boolean detect =
                locked.repairs().contains(Repair.CHARSET) || !locked.repairs().contains(Repair.ENCODING);
        return SkillFiles.at(files, locked.path())
                .map(file -> FoundSkill.read(files, file, locked.name().text(), limits, detect)
                        .load(files, locked.name(), limits, spool))
                .map(plain -> locked.repairs().contains(Repair.REFERENCES)
                        ? plain.carrying(
                                shared(files),
                                locked.ties().needs(),
                                locked.ties().lacks(),
                                limits,
                                spool)
                        : plain)
                .map(skill -> locked.repairs().contains(Repair.PLUGIN) ? SkillPlugins.disarmed(skill, limits) : skill)
                .map(skill -> skill.spelledAs(locked.fingerprint()));
    }

    /** A package may be only a bundle of dependencies, or of commands. */
    private static void requireOtherContent(Fetched fetched, List<SkillException> problems) {
        if (!problems.isEmpty()) {
            throw problems.get(0)
                    .withDetails(problems.stream()
                            .skip(1)
                            .limit(10)
                            .map(SkillException::getMessage)
                            .toList());
        }
        if (fetched.info().dependencies().isEmpty() && fetched.info().commands().isEmpty()) {
            throw SkillException.refused("no-skills", "`" + fetched.release().origin() + "` has no skills")
                    .hint("a skill is a folder with a SKILL.md; an internal one must be asked for with `--skill`");
        }
    }
}
