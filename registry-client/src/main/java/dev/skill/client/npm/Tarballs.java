package dev.skill.client.npm;

import static dev.skill.core.text.Message.command;

import dev.skill.client.cache.Blob;
import dev.skill.client.cache.BlobCache;
import dev.skill.client.http.Http;
import dev.skill.client.http.Urls;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Source;
import java.net.URI;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Gets a version's tarball into the cache, checked before anything reads it. */
final class Tarballs {
    private final NpmClient client;
    private final BlobCache blobs;

    Tarballs(NpmClient client, BlobCache blobs) {
        this.client = client;
        this.blobs = blobs;
    }

    Optional<Blob> cached(Release release) {
        return Optional.ofNullable(release.digest()).flatMap(blobs::find);
    }

    Blob get(PackageName name, Release release) {
        return strengthened(cached(release).orElseGet(() -> {
            client.settings.requireOnline(name + "@" + release.version());
            Packument packument = client.packument(name);
            PublishedVersion published;
            try {
                published = packument.require(release.version());
            } catch (SkillException e) {
                throw e.hint(
                        "move off it with ",
                        command("update"),
                        ", or with ",
                        command("update --latest"),
                        " if `skill.json` allows no other");
            }
            Optional<Digest> expected = Optional.ofNullable(release.digest()).or(published::digest);
            Registry registry = client.registryOf(name);
            return registry.explaining(() -> download(registry, published, expected));
        }));
    }

    private Blob download(Registry registry, PublishedVersion published, Optional<Digest> expected) {
        URI given = published
                .tarball()
                .map(link -> Urls.resolve(registry.url(), link))
                .orElseThrow(() -> SkillException.environment(
                        "bad-response", "the registry names no tarball for `" + published + "`"));
        Function<URI, Blob> from = url -> expected.map(
                        digest -> blobs.fetch(digest, published.toString(), () -> registry.call("GET", url)))
                .orElseGet(() -> blobs.download(registry.call("GET", url), Digest.Algorithm.SHA512));
        // A mirror that passes its upstream's documents on unchanged still serves the tarballs itself.
        if (!Urls.sameOrigin(registry.url(), given)
                && given.getRawQuery() == null
                && given.getPath().startsWith("/" + published.name() + "/-/")) {
            try {
                return from.apply(registry.resolve(given.getRawPath().substring(1)));
            } catch (SkillException e) {
                if (!Set.of(Source.NOT_FOUND, Http.UNAUTHORIZED, "rejected").contains(e.code())) {
                    throw e;
                }
            }
        }
        return from.apply(given);
    }

    /** SHA-1 collisions can be made, so it is never what the lock holds. */
    private Blob strengthened(Blob blob) {
        return blob.digest().algorithm() == Digest.Algorithm.SHA1
                ? blobs.add(blob.content(), Digest.Algorithm.SHA512)
                : blob;
    }
}
