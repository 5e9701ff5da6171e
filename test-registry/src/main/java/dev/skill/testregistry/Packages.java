package dev.skill.testregistry;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.tree.Content;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** Every package: in memory for reading, and on disk before a change is acknowledged. */
final class Packages {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final DataFolder folder;
    private final SigningKey key;
    private final Clock clock;
    private final Map<String, StoredPackage> byName = new ConcurrentHashMap<>();

    Packages(DataFolder folder, SigningKey key, Clock clock) {
        this.folder = folder;
        this.key = key;
        this.clock = clock;
        for (Path file : Folders.list(folder.packages())) {
            if (Folders.name(file).endsWith(".json")) {
                StoredPackage stored =
                        Records.read(Json.parse(Content.of(file).bytes(), file.toString()), StoredPackage.class);
                byName.put(stored.name(), stored);
            }
        }
    }

    /** A package whose versions are all unpublished is not found, though its name stays taken. */
    Optional<StoredPackage> find(String name) {
        return Optional.ofNullable(byName.get(name))
                .filter(stored -> !stored.versions().isEmpty());
    }

    StoredPackage get(String name) {
        return find(name).orElseThrow(() -> Refusal.notFound("`" + name + "`"));
    }

    List<StoredPackage> all() {
        return byName.values().stream()
                .filter(stored -> !stored.versions().isEmpty())
                .toList();
    }

    byte[] tarball(StoredPackage stored, String version) {
        stored.metadata(version);
        return Content.of(folder.tarball(stored.name(), version)).bytes();
    }

    synchronized void publish(Upload upload, String user) {
        StoredPackage stored = existingOrNew(upload, user).ownedBy(user);
        requireUnused(stored, upload.version());
        add(stored, upload, metadata(upload, user), clock.instant());
    }

    synchronized void seed(Seed seed, boolean overwrite) {
        Upload upload = seed.toUpload();
        StoredPackage stored = existingOrNew(upload, seed.owner());
        if (!overwrite) {
            requireUnused(stored, upload.version());
        }
        ObjectNode metadata = metadata(upload, seed.owner());
        seed.edit(metadata);
        add(stored, upload, metadata, seed.time().orElseGet(clock::instant));
    }

    synchronized void change(String name, UnaryOperator<StoredPackage> change) {
        StoredPackage before = get(name);
        StoredPackage after = change.apply(before);
        save(after);
        for (String version : before.versions().keySet()) {
            if (!after.versions().containsKey(version)) {
                Folders.delete(folder.tarball(name, version));
            }
        }
    }

    private StoredPackage existingOrNew(Upload upload, String owner) {
        return byName.getOrDefault(upload.name(), StoredPackage.empty(upload.name(), owner));
    }

    /** Versions that differ only in build metadata are the same version. */
    private static void requireUnused(StoredPackage stored, String version) {
        String withoutBuild = version.split("\\+")[0];
        for (String used : stored.times().keySet()) {
            if (used.equals(withoutBuild) || used.startsWith(withoutBuild + "+")) {
                throw new Refusal(
                        403,
                        "cannot publish over the previously published version " + used + " of `" + stored.name() + "`");
            }
        }
    }

    /** `dist` is the registry's own work, whatever the client proposed. */
    private ObjectNode metadata(Upload upload, String user) {
        String id = upload.name() + "@" + upload.version();
        Digest integrity = Digest.of(Digest.Algorithm.SHA512, upload.tarball());
        ObjectNode metadata = upload.manifest().put("_id", id);
        metadata.putObject("_npmUser").put("name", user);
        ObjectNode dist = metadata.putObject("dist")
                .put("integrity", integrity.toString())
                .put(
                        "shasum",
                        Digest.of(Digest.Algorithm.SHA1, upload.tarball()).hex());
        key.sign(id + ":" + integrity)
                .ifPresent(signature -> dist.putArray("signatures").add(signature));
        return metadata;
    }

    private void add(StoredPackage stored, Upload upload, ObjectNode metadata, Instant time) {
        StoredPackage next = stored.withVersion(upload.version(), metadata, TIME.format(time))
                .withRestricted(requireNonNullElse(upload.restricted(), stored.restricted()));
        for (String tag : upload.tags()) {
            next = next.withTag(tag, upload.version());
        }
        if (upload.tags().isEmpty() || !next.tags().containsKey(StoredPackage.LATEST)) {
            next = next.withTag(StoredPackage.LATEST, StoredPackage.highest(List.of(next.latest(), upload.version())));
        }
        // The tarball goes first, so that a crash leaves no version without one.
        AtomicFiles.write(folder.tarball(upload.name(), upload.version()), upload.tarball());
        save(next);
    }

    private void save(StoredPackage changed) {
        StoredPackage stored = changed.changedAt(TIME.format(clock.instant()));
        AtomicFiles.write(folder.packageFile(stored.name()), Json.compact(Records.toJson(stored)));
        byName.put(stored.name(), stored);
    }
}
