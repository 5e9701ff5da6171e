package dev.skill.cli.registry;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.Packument;
import dev.skill.client.npm.PublishedVersion;
import dev.skill.client.npm.Registry;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.operations.goal.Addition;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Source;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What {@code info} shows.
 *
 * @param versions the newest first
 */
record PackageFacts(
        PackageName name,
        Candidate candidate,
        PackageInfo info,
        List<FoundSkill> skills,
        List<Dependency> dependencies,
        List<Version> versions,
        Optional<Listing> listing) {

    /** What only an npm registry knows. */
    record Listing(Registry registry, Packument packument, Optional<String> homepage, Optional<Long> weeklyDownloads) {}

    static PackageFacts find(Spec spec, Session session) {
        Source source = session.source();
        Addition found = Addition.find(
                spec, source, session.project(), session.environment().workingFolder());
        Release release = found.fetched().release();
        Optional<Listing> listing = spec.origin().registryName().map(name -> listing(name, release.version(), session));
        List<Candidate> offered = source.candidates(spec.origin().changesInPlace() ? found.spec() : spec);
        Optional<Candidate> chosen = offered.stream()
                .filter(other -> other.release().isSameAs(release))
                .findFirst();
        Stream<Version> versions = listing.map(known -> known.packument().versions().keySet().stream())
                .orElseGet(() -> Stream.concat(offered.stream(), tagged(release.origin(), source))
                        .map(other -> other.release().version()));
        SkillCatalog catalog = session.loader().catalog(found.name(), found.fetched());
        catalog.problems().forEach(problem -> session.output().warn("skipped a skill: " + problem.getMessage()));
        return new PackageFacts(
                found.name(),
                new Candidate(release, chosen.flatMap(Candidate::deprecation), chosen.flatMap(Candidate::published)),
                found.fetched().info(),
                catalog.standard(session.output()::warn),
                source.dependencies(release),
                versions.distinct().sorted(Comparator.reverseOrder()).toList(),
                listing);
    }

    List<String> commandKinds() {
        return info.commands().propertyStream().map(Map.Entry::getKey).toList();
    }

    boolean isDeprecated(Version version) {
        return listing.flatMap(known -> known.packument().version(version))
                .flatMap(PublishedVersion::deprecation)
                .isPresent();
    }

    ObjectNode toJson() {
        Release release = candidate.release();
        ObjectNode json = Json.object()
                .put("name", name.text())
                .put("version", release.version().toString())
                .put("source", release.origin().toString())
                .put("description", info.description().orElse(null))
                .put("license", info.license().orElse(null))
                .put("revision", release.revision())
                .put("integrity", Objects.toString(release.digest(), null))
                .put("published", candidate.published().map(Instant::toString).orElse(null))
                .put("deprecated", candidate.deprecation().orElse(null));
        ArrayNode items = json.putArray("skills");
        skills.forEach(skill -> items.addObject()
                .put("name", skill.name().text())
                .put("description", skill.document().description().orElse("")));
        ObjectNode needs = json.putObject("dependencies");
        dependencies.forEach(dependency -> needs.set(dependency.name().text(), dependency.toJson()));
        json.set("commands", info.commands());
        json.set("versions", Json.strings(versions));
        listing.ifPresent(known -> json.put("registry", known.registry().toString())
                .put("homepage", known.homepage().orElse(null))
                .put("weeklyDownloads", known.weeklyDownloads().orElse(null))
                .set("tags", DistTagCommand.json(known.packument())));
        return json;
    }

    private static Stream<Candidate> tagged(Origin origin, Source source) {
        return origin.pinsCommits()
                ? source.candidates(new Spec(origin, new Selector.InRange(VersionRange.ANY))).stream()
                : Stream.empty();
    }

    private static Listing listing(PackageName name, Version version, Session session) {
        NpmClient client = session.sources().npm();
        Registry registry = client.registryOf(name);
        Packument packument = client.packument(name);
        Optional<Long> downloads = Optional.empty();
        try {
            downloads = client.services(registry).weeklyDownloads(name);
        } catch (SkillException e) {
            session.output().debug("no download counts: " + e.getMessage());
        }
        return new Listing(
                registry, packument, packument.require(version).metadata().text("homepage"), downloads);
    }
}
