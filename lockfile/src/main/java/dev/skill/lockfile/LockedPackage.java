package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.ClawHubOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.Version;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An installed package.
 *
 * @param requirement what was asked of it when it was locked
 * @param dependencies with paths made relative to the project, and before overrides
 * @param commands its {@code checks}, {@code mcpServers} and {@code scripts}, as its manifest has them, and a plugin's {@code hooks}
 * @param components the rest of a plugin, or of a package that declares components
 */
public record LockedPackage(
        PackageName name,
        Release release,
        Requirement requirement,
        Optional<String> license,
        List<Dependency> dependencies,
        ObjectNode commands,
        SortedMap<SkillName, LockedSkill> skills,
        Optional<LockedComponents> components) {
    /** A package of skills alone. */
    public LockedPackage(
            PackageName name,
            Release release,
            Requirement requirement,
            Optional<String> license,
            List<Dependency> dependencies,
            ObjectNode commands,
            SortedMap<SkillName, LockedSkill> skills) {
        this(name, release, requirement, license, dependencies, commands, skills, Optional.empty());
    }

    /** Its subagents and rules, of which each agent gets a file. */
    public List<LockedPart> generatedParts() {
        return components.map(LockedComponents::parts).orElse(List.of()).stream()
                .filter(part -> part.kind().isGenerated())
                .toList();
    }

    /** One kind of its {@link #commands}, whose errors name the package's manifest. */
    public JsonValue declared(String kind) {
        return new JsonValue(commands, name + "/" + Manifest.FILE).get(kind);
    }

    /** Whether this release is known to satisfy the spec without asking its source. */
    public boolean satisfies(Spec spec) {
        if (spec.selector() instanceof Selector.InRange in) {
            return release.origin().hasComparableVersion(requirement.specs())
                    && spec.origin().equals(release.origin())
                    && in.range().contains(release.version());
        }
        return requirement.specs().contains(spec.toString()) && spec.origin().leadsTo(release.origin());
    }

    /** Whether it uses something that a reader of {@code lockfileVersion} 1 would misread. */
    boolean needsVersion2() {
        boolean pinsClawHubFiles = release.origin() instanceof ClawHubOrigin
                && release.digest() != null
                && release.digest().algorithm() == Digest.Algorithm.SHA256;
        return pinsClawHubFiles
                || components.isPresent()
                || !requirement.selection().except().isEmpty()
                || dependencies.stream()
                        .anyMatch(dependency -> !dependency.selection().except().isEmpty())
                || skills.values().stream().anyMatch(LockedSkill::needsVersion2);
    }

    public LockedPackage withRequirement(Requirement other) {
        return new LockedPackage(name, release, other, license, dependencies, commands, skills, components);
    }

    public LockedPackage withSkills(SortedMap<SkillName, LockedSkill> others) {
        return new LockedPackage(name, release, requirement, license, dependencies, commands, others, components);
    }

    public LockedPackage withComponents(Optional<LockedComponents> others) {
        return new LockedPackage(name, release, requirement, license, dependencies, commands, skills, others);
    }

    /** Whether an update may lock this same release afresh. */
    public boolean changesInPlace() {
        return release.changesInPlace() || pinsClawHubsCard();
    }

    /** A lock of version 1 took that file for the author's. */
    public boolean pinsClawHubsCard() {
        return release.origin() instanceof ClawHubOrigin
                && release.revision() == null
                && skills.values().stream()
                        .anyMatch(skill -> skill.path().isEmpty()
                                && skill.fingerprint().files().keySet().stream()
                                        .anyMatch(ClawHubOrigin.CARD::equalsIgnoreCase));
    }

    boolean isPatched() {
        return skills.values().stream().anyMatch(skill -> skill.patch().isPresent())
                || components.flatMap(LockedComponents::patch).isPresent();
    }

    LockedPackage unpatched() {
        SortedMap<SkillName, LockedSkill> own = new TreeMap<>(skills);
        own.replaceAll((key, skill) -> skill.withFiles(skill.original(), skill.capabilities(), Optional.empty()));
        return components
                .flatMap(folder -> folder.patch()
                        .map(patch -> withComponents(
                                Optional.of(folder.withFiles(patch.base(), folder.capabilities(), Optional.empty())))))
                .orElse(this)
                .withSkills(own);
    }

    public Origin origin() {
        return release.origin();
    }

    public Version version() {
        return release.version();
    }
}
