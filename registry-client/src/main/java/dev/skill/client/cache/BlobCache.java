package dev.skill.client.cache;

import dev.skill.client.SourceSettings;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Downloads by their digest, at {@code blobs/ALGORITHM/XX/REST}. All sources share it. */
public final class BlobCache {
    private final SourceSettings settings;
    private final Http http;
    private final Path folder;

    public BlobCache(SourceSettings settings, Http http) {
        this.settings = settings;
        this.http = http;
        this.folder = settings.cache("blobs");
    }

    /** The cached bytes with this digest, if they are there and whole. */
    public Optional<Blob> find(Digest digest) {
        Path file = place(digest);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            if (Content.of(file).digest(digest.algorithm()).equals(digest)) {
                return Optional.of(new Blob(file, digest));
            }
            settings.reporter().debug("the cache entry " + file + " is damaged");
        } catch (SkillException e) {
            settings.reporter().debug(e.getMessage());
        }
        return Optional.empty();
    }

    /** The bytes with this digest. Only if the cache lacks them is {@code call} asked where to download them. */
    public Blob fetch(Digest expected, String subject, Supplier<HttpCall> call) {
        return pinned(expected, subject, () -> {
            settings.reporter().progress("Downloading " + subject);
            return http.send(
                    call.get(),
                    reply -> store(
                            reply.successful().body(),
                            expected.algorithm(),
                            found -> expected.require(found, subject)));
        });
    }

    /** As {@link #fetch}, for a source that downloads in a way of its own and adds what it gets. */
    public Blob pinned(Digest expected, String subject, Supplier<Blob> download) {
        return find(expected).orElseGet(() -> {
            settings.requireOnline(subject);
            Blob found = download.get();
            expected.require(found.digest(), subject);
            return found;
        });
    }

    /** Downloads something whose digest is not known yet. */
    public Blob download(HttpCall call, Digest.Algorithm algorithm) {
        settings.requireOnline(call);
        settings.reporter().progress("Downloading " + call);
        return http.send(call, reply -> add(reply.successful().body(), algorithm));
    }

    /** Keeps the rest of a stream. An {@link IOException} is the stream's own. */
    public Blob add(InputStream in, Digest.Algorithm algorithm) throws IOException {
        return store(in, algorithm, found -> {});
    }

    /** Keeps a copy of the content. */
    public Blob add(Content content, Digest.Algorithm algorithm) {
        try (InputStream in = content.open()) {
            return add(in, algorithm);
        } catch (IOException e) {
            throw SkillException.io("read", content, e);
        }
    }

    private Blob store(InputStream in, Digest.Algorithm algorithm, Consumer<Digest> check) throws IOException {
        try (PendingEntry draft = new PendingEntry(folder)) {
            MessageDigest hash = algorithm.start();
            draft.append(new DigestInputStream(in, hash));
            Digest digest = Digest.of(algorithm, hash);
            check.accept(digest);
            draft.keepAs(place(digest));
            return new Blob(place(digest), digest);
        }
    }

    private Path place(Digest digest) {
        return folder.resolve(digest.algorithm().name().toLowerCase(Locale.ROOT))
                .resolve(digest.hex().substring(0, 2))
                .resolve(digest.hex().substring(2));
    }
}
