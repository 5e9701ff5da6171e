package dev.skill.client.npm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One version, as its registry describes it.
 *
 * @param time when it was published, if the registry says
 */
public record PublishedVersion(
        PackageName name, Version version, PackageJson metadata, Dist dist, Optional<Instant> time) {
    /** The registry's signature of {@link #signedText}; {@code signature} is DER in base64. */
    public record Signature(String keyId, String signature) {}

    /** The field {@code dist}. Each version has its own, so it is held in less room than JSON would take. */
    record Dist(
            @Nullable String tarball,
            @Nullable String integrity,
            @Nullable String shasum,
            List<Signature> signatures) {
        static Dist of(JsonNode json) {
            List<Signature> signatures = new ArrayList<>();
            for (JsonNode item : json.path("signatures")) {
                signatures.add(new Signature(
                        item.path("keyid").asText().intern(), item.path("sig").asText()));
            }
            return new Dist(
                    json.path("tarball").textValue(),
                    json.path("integrity").textValue(),
                    json.path("shasum").textValue(),
                    List.copyOf(signatures));
        }
    }

    /** {@code dist.integrity} as the registry wrote it. */
    public Optional<String> integrity() {
        return Optional.ofNullable(dist.integrity());
    }

    /** The strongest digest of the tarball; old versions have only SHA-1. */
    public Optional<Digest> digest() {
        return SkillException.quietly(
                () -> Digest.parse(integrity().orElse("") + (dist.shasum() == null ? "" : " sha1:" + dist.shasum())));
    }

    public Optional<String> deprecation() {
        return metadata.node().path("deprecated").booleanValue()
                ? Optional.of("no reason is given")
                : metadata.text("deprecated");
    }

    public List<Signature> signatures() {
        return dist.signatures();
    }

    /** What the signatures cover. */
    public String signedText() {
        return this + ":" + integrity().orElse("");
    }

    Optional<String> tarball() {
        return Optional.ofNullable(dist.tarball());
    }

    Candidate candidate() {
        return new Candidate(
                new Release(new NpmOrigin(name), version, null, digest().orElse(null)), deprecation(), time);
    }

    @Override
    public String toString() {
        return name + "@" + version;
    }
}
