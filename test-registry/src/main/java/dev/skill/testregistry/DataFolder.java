package dev.skill.testregistry;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.Digest;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.ProcessLock;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a registry keeps everything. No file is named by text from a request: packages and tarballs go by hash. */
final class DataFolder implements AutoCloseable {
    private static final int FORMAT_VERSION = 1;

    private final Path root;
    private final ProcessLock lock;

    private DataFolder(Path root, ProcessLock lock) {
        this.root = root;
        this.lock = lock;
    }

    static DataFolder open(Path root, Reporter reporter) {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw SkillException.refused("not-a-registry", "`" + root + "` is not a folder");
        }
        DataFolder folder = new DataFolder(
                root, ProcessLock.acquire(root.resolve(".skill-registry.lock"), "`" + root + "`", reporter));
        try {
            folder.checkFormat();
            return folder;
        } catch (SkillException e) {
            folder.close();
            throw e;
        }
    }

    private void checkFormat() {
        Path marker = root.resolve("skill-registry.json");
        Optional<JsonValue> stored = Json.readIfExists(marker);
        if (stored.isEmpty()) {
            for (Path ours : List.of(packages(), tarballs(), accounts(), signingKey(), downloads(), token())) {
                if (Files.exists(ours, NOFOLLOW_LINKS)) {
                    throw SkillException.refused(
                                    "not-a-registry",
                                    "`" + root + "` is not a registry's folder, and `" + Folders.name(ours)
                                            + "` is in the way")
                            .hint("choose a new or empty folder");
                }
            }
            if (!Files.exists(root.resolve(".gitignore"), NOFOLLOW_LINKS)) {
                AtomicFiles.write(
                        root.resolve(".gitignore"),
                        Stream.of(token(), signingKey(), accounts())
                                .map(secret -> "/" + Folders.name(secret) + "\n")
                                .collect(Collectors.joining()));
            }
            AtomicFiles.write(marker, Json.pretty(Json.object().put("formatVersion", FORMAT_VERSION)));
            return;
        }
        long format = stored.get().get("formatVersion").integer(0);
        if (format != FORMAT_VERSION) {
            throw SkillException.refused(
                            "registry-format",
                            "`" + marker + "` has format " + format + ", and this `skill` reads format "
                                    + FORMAT_VERSION)
                    .hint("serve it with the version of `skill` that wrote it");
        }
    }

    Path packages() {
        return root.resolve("packages");
    }

    Path packageFile(String name) {
        return packages().resolve(Digest.sha256(name).hex() + ".json");
    }

    Path tarball(String name, String version) {
        return tarballs().resolve(Digest.sha256(name + "@" + version).hex() + ".tgz");
    }

    private Path tarballs() {
        return root.resolve("tarballs");
    }

    Path accounts() {
        return root.resolve("accounts.json");
    }

    Path signingKey() {
        return root.resolve("signing-key.json");
    }

    Path advisories() {
        return root.resolve("advisories.json");
    }

    Path downloads() {
        return root.resolve("downloads.json");
    }

    Path token() {
        return root.resolve("token");
    }

    @Override
    public void close() {
        lock.close();
    }
}
