package dev.skill.client.maven;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.OfflineCache;
import dev.skill.client.SourceSettings;
import dev.skill.client.cache.Blob;
import dev.skill.client.cache.BlobCache;
import dev.skill.core.Digest;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.MavenOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.tree.Content;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the repositories have, asked for once and kept, so that a cached jar loads no class of Maven's. */
final class Jars implements AutoCloseable {
    /** A jar, and its release with the digest. */
    record Opened(Release release, SkillsJar jar) {}

    private final SourceSettings settings;
    private final BlobCache blobs;
    private final List<NamedRepository> named;
    private final OfflineCache offlineCache;
    private final Memo<Origin, List<String>> versions = new Memo<>();
    private final Memo<String, Optional<Release>> releases = new Memo<>();
    private final Memo<Release, Opened> jars = new Memo<>();
    private @Nullable MavenClient client;

    Jars(SourceSettings settings, BlobCache blobs, List<NamedRepository> named) {
        this.settings = settings;
        this.blobs = blobs;
        this.named = named;
        this.offlineCache = new OfflineCache(settings, "maven-1");
    }

    List<String> versions(MavenOrigin origin) {
        Supplier<JsonNode> ask = () -> Json.strings(client(origin).versions(origin));
        return versions.get(origin, () -> answer("versions", origin, ask).strings());
    }

    /** The release that the repositories have under this version, which takes downloading its jar. */
    Optional<Release> look(MavenOrigin origin, String version) {
        String subject = origin + ":" + version;
        Version parsed = Version.verbatim(version);
        return releases.get(subject, () -> {
            JsonValue answer = answer("jar", subject, () -> download(origin, version, subject));
            Optional<String> build = answer.get("build").optionalString().filter(other -> !other.equals(version));
            return answer.get("digest")
                    .optional(Digest::parse)
                    .map(digest -> new Release(origin, parsed, build.orElse(null), digest));
        });
    }

    private JsonNode download(MavenOrigin origin, String version, String subject) {
        settings.reporter().progress("Downloading " + subject);
        ObjectNode json = Json.object();
        client(subject).download(origin, version, "jar").ifPresent(download -> {
            Digest digest = keep(download, Digest.Algorithm.SHA512).digest();
            json.put("build", download.build()).put("digest", digest.toString());
        });
        return json;
    }

    Opened open(Release release) {
        return jars.get(release, () -> {
            Digest pin = release.digest() != null ? release.digest() : current(release);
            String subject = subject(release);
            Blob blob = blobs.pinned(
                    pin,
                    subject,
                    () -> client(subject)
                            .download((MavenOrigin) release.origin(), build(release), "jar")
                            .map(download -> keep(download, pin.algorithm()))
                            .orElseThrow(() -> missing(subject)));
            return new Opened(release.withDigest(pin), SkillsJar.of(settings.unpack(blob.file(), subject)));
        });
    }

    /** What is worked out from the release's POM; offline, what was last time. */
    JsonValue fromPom(Release release, Function<List<MavenClient.Need>, JsonNode> reading) {
        MavenOrigin origin = (MavenOrigin) release.origin();
        return answer(
                "needs", subject(release), () -> reading.apply(client(release).needs(origin, build(release))));
    }

    SkillException missing(Object what) {
        List<String> asked = settings.offline() ? List.of() : client(what).addresses();
        return SkillException.refused(Source.NOT_FOUND, "no Maven repository has `" + what + "`")
                .withDetails(asked.stream().map(address -> "asked " + address).toList())
                .hint(
                        "name its repository with `--maven-repo URL`, or for everyone as `registries.maven` in `skill.json`");
    }

    static String subject(Release release) {
        return release.origin() + ":" + build(release);
    }

    @Override
    public synchronized void close() {
        if (client != null) {
            client.close();
        }
    }

    private Digest current(Release release) {
        return look((MavenOrigin) release.origin(), build(release))
                .map(Release::digest)
                .orElseThrow(() -> missing(subject(release)));
    }

    private Blob keep(MavenClient.Download download, Digest.Algorithm algorithm) {
        return blobs.add(Content.of(download.file()), algorithm);
    }

    private synchronized MavenClient client(Object wanted) {
        settings.requireOnline(wanted);
        if (client == null) {
            client = MavenClient.reading(settings, named);
        }
        return client;
    }

    /** Another project's repositories may have other jars under the same names. */
    private JsonValue answer(String kind, Object subject, Supplier<JsonNode> ask) {
        return offlineCache.answer(kind + " " + subject + " " + named, subject, ask);
    }

    private static String build(Release release) {
        return release.revision() == null
                ? release.version().toString()
                : Version.verbatim(release.revision()).toString();
    }
}
