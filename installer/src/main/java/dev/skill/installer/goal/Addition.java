package dev.skill.installer.goal;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/**
 * A package that the user named, found at its source.
 *
 * @param spec as the manifest will hold it
 * @param bare whether the user gave no version, so that one already in the manifest stands
 */
public record Addition(PackageName name, Spec spec, boolean bare, Selection selection, Fetched fetched) {
    /** Looks the spec up; a path in it counts from {@code workingFolder}. */
    public static Addition find(Spec written, Source source, Project project, Path workingFolder) {
        Spec spec = fromProject(written, project, workingFolder);
        Candidate best = source.candidates(spec).stream().findFirst().orElseThrow(() -> noVersion(spec, source));
        Fetched fetched = source.fetch(best.release());
        Origin origin = best.release().origin();
        // A package may not pass itself off as a first-party one.
        PackageName name = spec.isRegistry()
                ? origin.defaultName()
                : fetched.info().name().filter(own -> !own.isBuiltin()).orElseGet(() -> defaultName(origin, project));
        return new Addition(
                name,
                toSave(spec, best.release(), source),
                spec.selector() instanceof Selector.Default,
                Selection.STANDARD,
                fetched);
    }

    public Addition with(Selection chosen) {
        return new Addition(name, spec, bare, chosen, fetched);
    }

    /** The spec with a path made relative to the project, as the manifest holds it. */
    static Spec fromProject(Spec spec, Project project, Path workingFolder) {
        if (spec.origin() instanceof Origin.Local local && !TreePaths.isWithin(local.path(), "~")) {
            Path path = Folders.real(workingFolder).resolve(local.path()).normalize();
            Path real = path.startsWith(project.root()) || path.getParent() == null
                    ? path
                    : Folders.real(path.getParent()).resolve(Folders.name(path));
            return Spec.parse("file:./" + Folders.relative(project.base(), real));
        }
        return spec;
    }

    private static PackageName defaultName(Origin origin, Project project) {
        return origin instanceof Origin.Local local && local.path().matches("[./]+")
                ? PackageName.derivedFrom(
                        Folders.name(project.base().resolve(local.path()).normalize()))
                : origin.defaultName();
    }

    private static Spec toSave(Spec spec, Release release, Source source) {
        Origin origin = release.origin();
        if (spec.origin() instanceof Origin.Git asked
                && origin instanceof Origin.Git found
                && spec.selector() instanceof Selector.Ref ref) {
            // The end of a browser URL's ref has turned out to be a folder.
            int moved = TreePaths.depth(found.path()) - TreePaths.depth(asked.path());
            List<String> parts = List.of(ref.name().split("/"));
            return new Spec(origin, new Selector.Ref(String.join("/", parts.subList(0, parts.size() - moved))));
        }
        boolean floating = !(spec.selector() instanceof Selector.InRange);
        if (floating
                && (spec.isRegistry() || origin instanceof Origin.ClawHub)
                && Version.strict(release.version().toString()).isPresent()) {
            Spec compatible = new Spec(origin, new Selector.InRange(VersionRange.parse("^" + release.version())));
            // A tag may name an older release than the range would lead to.
            boolean same = spec.selector() instanceof Selector.Default
                    || source.candidates(compatible).stream()
                            .limit(1)
                            .anyMatch(best -> best.release().isSameAs(release));
            return same
                    ? compatible
                    : new Spec(
                            origin,
                            new Selector.InRange(
                                    VersionRange.parse(release.version().toString())));
        }
        if (origin instanceof Origin.Maven && spec.selector() instanceof Selector.Default) {
            return new Spec(origin, new Selector.Ref(release.version().toString()));
        }
        return new Spec(origin, spec.selector());
    }

    private static SkillException noVersion(Spec spec, Source source) {
        SkillException error = SkillException.refused("no-version", "no version matches `" + spec + "`");
        if (spec.selector() instanceof Selector.Default || spec.origin() instanceof Origin.Maven) {
            return error;
        }
        List<Version> all = source.candidates(new Spec(spec.origin(), new Selector.InRange(VersionRange.ANY))).stream()
                .map(candidate -> candidate.release().version())
                .sorted(Comparator.reverseOrder())
                .toList();
        return error.hint(all.isEmpty() ? "it has no released versions" : "it has " + Words.listed(all, 8));
    }
}
