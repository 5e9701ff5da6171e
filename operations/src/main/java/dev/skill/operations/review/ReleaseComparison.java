package dev.skill.operations.review;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.diff.FieldChange;
import dev.skill.audit.diff.PackageDiff;
import dev.skill.audit.diff.SkillChange;
import dev.skill.client.SourceSettings;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Requirement;
import dev.skill.lockfile.Selection;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.plugin.LoosePlugin;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Compares two releases of a package, as an install would take them: the chosen skills, under their installed names. */
record ReleaseComparison(
        Project project, Source source, SourceSettings settings, PackageName name, Origin origin, Selection selection) {

    /** The release that a version, range, tag, branch or commit means now. */
    Release find(String written) {
        List<Selector> readings = origin.readings(written);
        if (readings.isEmpty()) {
            throw SkillException.refused(
                            "no-versions", "`" + name + "` comes from `" + origin + "`, which has no other versions")
                    .hint("see what an update would take with ", command("update " + name + " --dry-run"));
        }
        return firstOf(readings)
                .orElseThrow(() ->
                        SkillException.refused("no-such-version", "`" + name + "` has no version `" + written + "`"));
    }

    PackageDiff between(Release from, Release to, Optional<SkillName> only) {
        Side before = side(source.fetch(from), only);
        Side after = side(source.fetch(to), only);
        return new PackageDiff(
                name,
                before.release(),
                Optional.of(after.release()),
                FieldChange.between(before.info(), after.info()),
                Stream.concat(
                                SkillChange.between(before.skills(), after.skills()).stream(),
                                Stream.of(SkillChange.of(
                                                SkillName.from(name.text()).orElseThrow(),
                                                LockedComponents.FOLDER + "/" + name,
                                                before.folder(),
                                                after.folder()))
                                        .filter(change -> !change.files().isEmpty()))
                        .toList());
    }

    /** @param folder a plugin's */
    private record Side(
            Release release, PackageInfo info, Map<SkillName, FileTree> skills, Optional<FileTree> folder) {}

    private Side side(Fetched fetched, Optional<SkillName> only) {
        if (!Plugins.isWhole(fetched, settings.limits())) {
            return new Side(fetched.release(), fetched.info(), skills(fetched, only), Optional.empty());
        }
        LoosePlugin plugin =
                LoosePlugin.read(project, settings, name, fetched, new Requirement(new TreeSet<>(), selection));
        Map<SkillName, FileTree> skills = new TreeMap<>();
        plugin.skills()
                .forEach(scanned ->
                        skills.put(scanned.skill().name(), scanned.skill().files()));
        only.ifPresent(skill -> skills.keySet().retainAll(Set.of(skill)));
        PackageInfo info = fetched.info();
        return new Side(
                fetched.release(),
                new PackageInfo(
                        info.name(),
                        info.version(),
                        info.description(),
                        info.license(),
                        info.dependencies(),
                        plugin.locked().commands()),
                skills,
                Optional.of(plugin.folder().files()).filter(files -> only.isEmpty() || skills.isEmpty()));
    }

    /** A reading that the source refuses makes way for the next. */
    private Optional<Release> firstOf(List<Selector> readings) {
        try {
            // A source may read `main/docs` as a folder of `main`, which here would be another package.
            return first(readings.get(0))
                    .filter(release -> origin.folderOf(release.origin()).isEmpty());
        } catch (SkillException e) {
            if (readings.size() == 1 || e.kind() != SkillException.Kind.REFUSED) {
                throw e;
            }
            return firstOf(readings.subList(1, readings.size()));
        }
    }

    /** The spec is read back from its text, so that what the user typed passes the checks of any other spec. */
    private Optional<Release> first(Selector selector) {
        Spec spec = new Spec(
                origin, Spec.parse(new Spec(origin, selector).toString()).selector());
        return source.best(spec);
    }

    /** A chosen skill that this release lacks is a difference, not an error. */
    private Map<SkillName, FileTree> skills(Fetched fetched, Optional<SkillName> only) {
        Consumer<SkillException> warn = problem -> settings.reporter()
                .warn("a skill cannot be installed from " + fetched.release().label() + ": " + problem.getMessage());
        Map<SkillName, FileTree> skills = new TreeMap<>();
        new SkillLoader(settings)
                .present(name, fetched, selection, only, warn)
                .forEach(skill -> skills.put(skill.name(), skill.files()));
        return skills;
    }
}
