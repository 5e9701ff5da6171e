package dev.skill.client.git;

import static java.util.Objects.requireNonNull;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.spec.GitOrigin;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The files of a bare repository in the cache, as far as they are handled without git. */
record BareRepository(Path path) {
    /** The ref that a snapshot's commit is fetched into. */
    static final String PIN = "refs/heads/pin";

    /** A repository that has more is not built on, so that old objects go in the end. */
    private static final int MOST_PACK_FILES = 96;

    private static final int PACK_HEADER = 12;

    /** What {@code git init --bare} would write, without a process or the user's templates. */
    void create(String commit) {
        try {
            Files.createDirectories(packs());
            Files.createDirectories(path.resolve("refs/heads"));
            Files.writeString(path.resolve("HEAD"), "ref: refs/heads/none\n");
            Files.writeString(
                    path.resolve("config"),
                    "[core]\nbare = true\n"
                            + (commit.length() == 64
                                    ? "repositoryformatversion = 1\n[extensions]\nobjectformat = sha256\n"
                                    : ""));
        } catch (IOException e) {
            throw SkillException.io("write", path, e);
        }
    }

    /**
     * Takes in the objects of the newest snapshot in a folder, so that a server sends only what differs. Packs never change,
     * so they are hard links, and each snapshot stays whole by itself. Returns whether it took any.
     */
    boolean buildOn(Path snapshots) {
        Optional<Path> newest = Folders.list(snapshots).stream()
                .filter(snapshot -> GitOrigin.isCommit(Folders.name(snapshot)) && Files.exists(snapshot.resolve(PIN)))
                .max(Comparator.comparingLong(
                        snapshot -> snapshot.resolve(PIN).toFile().lastModified()));
        List<Path> files = newest.map(snapshot -> new BareRepository(snapshot).packFiles("pack-"))
                .orElse(List.of());
        if (files.isEmpty() || files.size() > MOST_PACK_FILES) {
            return false;
        }
        try {
            for (Path file : files) {
                Files.createLink(packs().resolve(Folders.name(file)), file);
            }
            if (Files.exists(newest.get().resolve("shallow"))) {
                Files.copy(newest.get().resolve("shallow"), path.resolve("shallow"));
            }
            Files.copy(newest.get().resolve(PIN), path.resolve("refs/heads/earlier"));
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            packFiles("").forEach(Folders::delete);
            Folders.delete(path.resolve("shallow"));
            return false;
        }
    }

    Optional<String> pin() {
        return TextFiles.readIfExists(path.resolve(PIN)).map(String::strip);
    }

    /** With what is still arriving. */
    long packedBytes() {
        return packFiles("").stream().mapToLong(pack -> pack.toFile().length()).sum();
    }

    /** How many objects the pack that is arriving announces in its header; zero if there is none yet. */
    long arrivingObjects() {
        for (Path pack : packFiles("tmp_pack_")) {
            try (InputStream in = Files.newInputStream(pack)) {
                byte[] header = in.readNBytes(PACK_HEADER);
                return header.length < PACK_HEADER
                        ? 0
                        : Integer.toUnsignedLong(ByteBuffer.wrap(header).getInt(8));
            } catch (IOException e) {
                // It has just arrived, and has its real name.
                return 0;
            }
        }
        return 0;
    }

    /** Renames it into the cache. */
    void keepAs(Path snapshot) {
        try {
            Folders.create(requireNonNull(snapshot.getParent()));
            Files.move(path, snapshot, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Another process may have been first.
            if (!Files.isDirectory(snapshot)) {
                throw SkillException.io("write", snapshot, e);
            }
        }
    }

    /** It is renamed first, so that no other process finds half of it. */
    void discard() {
        Path aside = Folders.temporarySibling(path);
        try {
            Files.move(path, aside, StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            return;
        } catch (IOException e) {
            throw SkillException.io("delete", path, e);
        }
        Folders.delete(aside);
    }

    private Path packs() {
        return path.resolve("objects/pack");
    }

    private List<Path> packFiles(String prefix) {
        return Folders.list(packs()).stream()
                .filter(file -> Folders.name(file).startsWith(prefix))
                .toList();
    }
}
