package dev.skill.client.migrate;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.plugin.Marketplace;
import dev.skill.lockfile.plugin.PluginContents;
import dev.skill.lockfile.plugin.PluginManifest;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Optional;

/** Turns a plugin of another tool's into a package, at the commit that was installed where that is known. */
record PluginMapper(Source source, Limits limits, List<InstalledCopy> copies) {
    /** Nothing for a package that is no plugin, and so is only its skills. */
    Optional<ImportedPackage> map(ForeignPlugin plugin) {
        ForeignEntry claim = plugin.source();
        Spec home = claim.spec();
        Optional<Selector> commit = claim.commit()
                .filter(id -> GitOrigin.isCommit(id) && home.origin().pinsCommits())
                .map(Selector.Ref::new);
        // A plugin that lives outside its marketplace has a commit of another repository.
        Optional<Release> recorded = commit.flatMap(id -> SkillException.quietly(
                () -> source.fetch(best(new Spec(home.origin(), id))).release()));
        if (plugin.name().isEmpty() && commit.isPresent() && recorded.isEmpty()) {
            return Optional.empty();
        }
        Optional<String> name =
                nameIn(source.fetch(recorded.orElseGet(() -> best(home))).files(), plugin.name());
        if (name.isEmpty()) {
            return Optional.empty();
        }
        PluginOrigin origin = new PluginOrigin(name.get(), home);
        Release release = best(recorded.isPresent() ? new Spec(origin, commit.orElseThrow()) : origin.spec());
        return Optional.of(new ImportedPackage(
                claim.file(),
                origin.spec(),
                Selection.STANDARD,
                claim.dev(),
                release,
                members(source.fetch(release).files())));
    }

    /** A folder that is itself one plugin is meant, whatever the other tool called it. */
    private Optional<String> nameIn(FileTree files, Optional<String> wanted) {
        return Marketplace.includingApm(files, limits)
                .filter(marketplace -> marketplace.plugins().size() == 1
                        && marketplace.placeOf(marketplace.plugins().get(0)).equals(new Marketplace.Here("")))
                .filter(marketplace -> wanted.isEmpty() || marketplace.name().isEmpty())
                .map(marketplace -> marketplace.plugins().get(0))
                .or(() -> wanted);
    }

    private List<ImportedPackage.Member> members(FileTree files) {
        return new PluginContents(files, PluginManifest.ofPlugin(files, limits), limits)
                .parts().stream()
                        .filter(part -> part.kind() == LockedPart.Kind.SKILL)
                        .flatMap(part -> SkillException.quietly(() -> member(files, part.path())).stream())
                        .toList();
    }

    private ImportedPackage.Member member(FileTree files, String folder) {
        SkillName name = FoundSkill.read(files, SkillFiles.at(files, folder).orElseThrow(), "", limits)
                .name();
        Optional<InstalledCopy> copy =
                copies.stream().filter(other -> other.isOf(name)).findFirst();
        ImportedPackage.State state = copy.map(found -> InstalledCopy.essence(found.files(limits)))
                .map(essence ->
                        essence.equals(InstalledCopy.essence(Extraction.of(files, folder, limits, warning -> {})))
                                ? ImportedPackage.State.ADOPTED
                                : ImportedPackage.State.EDITED)
                .orElse(ImportedPackage.State.INSTALLED);
        return new ImportedPackage.Member(name, state, copy);
    }

    private Release best(Spec spec) {
        return source.best(spec)
                .orElseThrow(() -> SkillException.refused("no-version", "no version matches `" + spec + "`"));
    }
}
