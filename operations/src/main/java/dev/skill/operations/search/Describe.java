package dev.skill.operations.search;

import dev.skill.audit.signature.AuthorSignature;
import dev.skill.audit.signature.Signers;
import dev.skill.client.Sources;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.Packument;
import dev.skill.client.npm.Registry;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.lockfile.LockedSignature;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.operations.goal.Addition;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.plugin.OfferedPlugin;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Source;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Describes a package from any source, without installing it. */
public record Describe(Sources sources, Project project, SkillLoader loader, Reporter reporter) {
    public PackageFacts run(Spec spec) {
        Source source = sources.all();
        Addition found =
                Addition.find(spec, source, project, sources.environment().workingFolder());
        Release release = found.fetched().release();
        Optional<PackageFacts.Listing> listing =
                spec.origin().registryName().map(name -> listing(name, release.version()));
        List<Candidate> offered = source.candidates(spec.origin().changesInPlace() ? found.spec() : spec);
        Optional<Candidate> chosen = offered.stream()
                .filter(other -> other.release().isSameAs(release))
                .findFirst();
        Stream<Version> versions = listing.map(known -> known.packument().versions().keySet().stream())
                .orElseGet(() -> Stream.concat(offered.stream(), tagged(release.origin(), source))
                        .map(other -> other.release().version()));
        SkillCatalog catalog = loader.catalog(found.name(), found.fetched());
        catalog.problems().forEach(problem -> reporter.warn("skipped a skill: " + problem.getMessage()));
        List<FoundSkill> skills = Plugins.among(catalog.standard(reporter::warn), found.fetched());
        Signers signers = Signers.of(project.manifestOrEmpty(), project);
        Map<SkillName, LockedSignature> signatures = new TreeMap<>();
        FileTree files = found.fetched().files();
        skills.stream()
                .map(FoundSkill::path)
                .filter(path -> AuthorSignature.isIn(files, path))
                .forEach(files::expect);
        skills.forEach(skill -> AuthorSignature.of(
                        files, skill.path(), signers, sources.settings().limits())
                .ifPresent(signature -> signatures.put(skill.name(), signature.found())));
        return new PackageFacts(
                found.name(),
                new Candidate(release, chosen.flatMap(Candidate::deprecation), chosen.flatMap(Candidate::published)),
                found.fetched().info(),
                skills,
                OfferedPlugin.in(
                        found.name(), found.fetched(), sources.settings().limits()),
                signatures,
                signers.fingerprints(),
                source.dependencies(release),
                versions.distinct().sorted(Comparator.reverseOrder()).toList(),
                listing);
    }

    private static Stream<Candidate> tagged(Origin origin, Source source) {
        return origin.pinsCommits()
                ? source.candidates(new Spec(origin, new Selector.InRange(VersionRange.ANY))).stream()
                : Stream.empty();
    }

    private PackageFacts.Listing listing(PackageName name, Version version) {
        NpmClient client = sources.npm();
        Registry registry = client.registryOf(name);
        Packument packument = client.packument(name);
        Optional<Long> downloads = Optional.empty();
        try {
            downloads = client.services(registry).weeklyDownloads(name);
        } catch (SkillException e) {
            reporter.debug("no download counts: " + e.getMessage());
        }
        return new PackageFacts.Listing(
                registry, packument, packument.require(version).metadata().text("homepage"), downloads);
    }
}
