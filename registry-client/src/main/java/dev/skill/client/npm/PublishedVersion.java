package dev.skill.client.npm;

import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One version, as its registry describes it.
 *
 * @param time when it was published, if the registry says
 */
public record PublishedVersion(PackageName name, Version version, PackageJson metadata, Optional<Instant> time) {
    /** The registry's signature of {@link #signedText}; {@code signature} is DER in base64. */
    public record Signature(String keyId, String signature) {}

    /** {@code dist.integrity} as the registry wrote it. */
    public Optional<String> integrity() {
        return dist("integrity");
    }

    /** The strongest digest of the tarball; old versions have only SHA-1. */
    public Optional<Digest> digest() {
        return Stream.concat(integrity().stream(), dist("shasum").map(hex -> "sha1:" + hex).stream())
                .reduce((a, b) -> a + " " + b)
                .flatMap(text -> SkillException.quietly(() -> Digest.parse(text)));
    }

    public Optional<String> deprecation() {
        return metadata.node().path("deprecated").booleanValue()
                ? Optional.of("no reason is given")
                : metadata.text("deprecated");
    }

    public List<Signature> signatures() {
        return metadata.node()
                .path("dist")
                .path("signatures")
                .valueStream()
                .map(item -> new Signature(
                        item.path("keyid").asText(), item.path("sig").asText()))
                .toList();
    }

    /** What the signatures cover. */
    public String signedText() {
        return this + ":" + integrity().orElse("");
    }

    Optional<String> tarball() {
        return dist("tarball");
    }

    Candidate candidate() {
        return new Candidate(
                new Release(new NpmOrigin(name), version, null, digest().orElse(null)), deprecation(), time);
    }

    private Optional<String> dist(String key) {
        return Optional.ofNullable(metadata.node().path("dist").path(key).textValue());
    }

    @Override
    public String toString() {
        return name + "@" + version;
    }
}
