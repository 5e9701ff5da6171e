package dev.skill.operations.search;

import dev.skill.client.npm.Packument;
import dev.skill.client.npm.PublishedVersion;
import dev.skill.client.npm.Registry;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedSignature;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.operations.ResultJson;
import dev.skill.operations.plugin.OfferedPlugin;
import dev.skill.resolver.Candidate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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
        List<OfferedPlugin> plugins,
        Map<SkillName, LockedSignature> signatures,
        Set<String> trustedKeys,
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

    public ResultJson toJson() {
        Release release = candidate.release();
        ResultJson needs = new ResultJson();
        dependencies.forEach(dependency -> needs.add(dependency.name().text(), dependency.toJson()));
        ResultJson json = new ResultJson()
                .add("name", name)
                .add("version", release.version())
                .add("source", release.origin())
                .add("description", info.description())
                .add("license", info.license())
                .add("revision", release.revision())
                .add("integrity", release.digest())
                .add("published", candidate.published())
                .add("deprecated", candidate.deprecation())
                .add(
                        "skills",
                        skills,
                        skill -> new ResultJson()
                                .add("name", skill.name())
                                .addIfPresent(
                                        "signature",
                                        Optional.ofNullable(signatures.get(skill.name()))
                                                .map(one -> one.toJson(trustedKeys)))
                                .add(
                                        "description",
                                        skill.document().description().orElse("")))
                .add("plugins", plugins, OfferedPlugin::toJson)
                .add("dependencies", needs)
                .add("commands", info.commands())
                .add("versions", versions);
        listing.ifPresent(known -> json.add("registry", known.registry())
                .add("homepage", known.homepage())
                .add("weeklyDownloads", known.weeklyDownloads())
                .add("tags", known.packument().tags()));
        return json;
    }
}
