package dev.skill.operations.search;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.npm.Packument;
import dev.skill.client.npm.PublishedVersion;
import dev.skill.client.npm.Registry;
import dev.skill.core.json.Json;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.operations.publish.DistTags;
import dev.skill.resolver.Candidate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What {@code info} shows.
 *
 * @param versions the newest first
 */
public record PackageFacts(
        PackageName name,
        Candidate candidate,
        PackageInfo info,
        List<FoundSkill> skills,
        List<Dependency> dependencies,
        List<Version> versions,
        Optional<Listing> listing) {

    /** What only an npm registry knows. */
    public record Listing(
            Registry registry, Packument packument, Optional<String> homepage, Optional<Long> weeklyDownloads) {}

    public List<String> commandKinds() {
        return info.commands().propertyStream().map(Map.Entry::getKey).toList();
    }

    public boolean isDeprecated(Version version) {
        return listing.flatMap(known -> known.packument().version(version))
                .flatMap(PublishedVersion::deprecation)
                .isPresent();
    }

    public ObjectNode toJson() {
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
                .set("tags", DistTags.json(known.packument())));
        return json;
    }
}
