package dev.skill.operations.goal;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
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
        Release best = source.best(spec).orElseThrow(() -> noVersion(spec, source));
        Fetched fetched = source.fetch(best);
        Origin origin = best.origin();
        // A package may not pass itself off as a first-party one.
        PackageName name = spec.isRegistry()
                ? origin.defaultName()
                : fetched.info().name().filter(own -> !own.isBuiltin()).orElseGet(() -> defaultName(origin, project));
        return new Addition(
                name,
                source.specFor(best, origin, origin.selectorsToSave(spec, best.version())),
                (origin instanceof PluginOrigin plugin ? plugin.marketplace() : spec).selector()
                                instanceof Selector.Default
                        && spec.selector() instanceof Selector.Default,
                Selection.STANDARD,
                fetched);
    }

    public Addition with(Selection chosen) {
        return new Addition(name, spec, bare, chosen, fetched);
    }

    /** The spec with a path made relative to the project, as the manifest holds it. */
    static Spec fromProject(Spec spec, Project project, Path workingFolder) {
        if (spec.origin() instanceof PluginOrigin plugin) {
            return new Spec(
                    new PluginOrigin(plugin.name(), fromProject(plugin.marketplace(), project, workingFolder)),
                    spec.selector());
        }
        if (spec.origin() instanceof LocalOrigin local && !local.isInHome()) {
            Path path = Folders.real(workingFolder).resolve(local.path()).normalize();
            Path real = path.startsWith(project.root()) || path.getParent() == null
                    ? path
                    : Folders.real(path.getParent()).resolve(Folders.name(path));
            return LocalOrigin.relative(project.base(), real);
        }
        return spec;
    }

    private static PackageName defaultName(Origin origin, Project project) {
        return origin instanceof LocalOrigin local && local.path().matches("[./]+")
                ? PackageName.derivedFrom(
                        Folders.name(project.base().resolve(local.path()).normalize()))
                : origin.defaultName();
    }

    private static SkillException noVersion(Spec spec, Source source) {
        SkillException error = SkillException.refused("no-version", "no version matches `" + spec + "`");
        if (spec.selector() instanceof Selector.Default || !spec.origin().takesRanges()) {
            return error;
        }
        List<Version> all = source.candidates(new Spec(spec.origin(), new Selector.InRange(VersionRange.ANY))).stream()
                .map(candidate -> candidate.release().version())
                .sorted(Comparator.reverseOrder())
                .toList();
        return error.hint(all.isEmpty() ? "it has no released versions" : "it has " + Words.listed(all, 8));
    }
}
