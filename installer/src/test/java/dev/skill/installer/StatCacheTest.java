package dev.skill.installer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.Environment;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class StatCacheTest {
    private static final Map<String, String> FILES = Map.of("SKILL.md", "one", "deep/er/notes.md", "two");
    private static final Fingerprint LOCKED = Fingerprint.of(FileTree.ofTexts(FILES));
    private static final Clock LATER = Clock.offset(Clock.systemUTC(), Duration.ofMinutes(1));

    @TempDir
    Path root;

    private Path folder;
    private Path notes;

    @BeforeEach
    void install() {
        folder = root.resolve("skill");
        notes = folder.resolve("deep/er/notes.md");
        FILES.forEach((path, text) -> AtomicFiles.writeUnflushed(folder.resolve(path), text));
    }

    @Test
    void aFolderIsReadOnce() {
        assertThat(isRead(LOCKED, LATER)).isTrue();
        assertThat(isRead(LOCKED, LATER)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"disguised edit", "added file", "deleted file", "mode", "link"})
    void anyChangeHasItReadAgainAndAgain(String change) throws IOException, InterruptedException {
        isRead(LOCKED, LATER);
        awaitNextTick();
        FileTime modified = Files.getLastModifiedTime(notes);
        switch (change) {
            case "disguised edit" -> Files.setLastModifiedTime(Files.writeString(notes, "owt"), modified);
            case "added file" -> Files.writeString(folder.resolve("deep/new.md"), "");
            case "deleted file" -> Files.delete(notes);
            case "mode" -> Files.setPosixFilePermissions(notes, PosixFilePermissions.fromString("rwx------"));
            default -> Files.createSymbolicLink(notes, Files.move(notes, root.resolve("moved")));
        }
        assertThat(isRead(LOCKED, LATER)).isTrue();
        assertThat(isRead(LOCKED, LATER)).isTrue();
    }

    @Test
    void anotherLockedVersionIsNotTakenForIt() {
        isRead(LOCKED, LATER);
        assertThat(isRead(Fingerprint.of(FileTree.ofTexts(Map.of("SKILL.md", "1", "deep/er/notes.md", "2"))), LATER))
                .isTrue();
    }

    @Test
    void aFileThatChangedJustNowIsNotTrusted() throws IOException {
        Instant written = Files.getLastModifiedTime(notes).toInstant();
        isRead(LOCKED, Clock.fixed(written.plusMillis(1), ZoneOffset.UTC));
        assertThat(isRead(LOCKED, LATER)).isTrue();
    }

    @Test
    void anEmptyFolderInItCouldHideAFileSoItIsAlwaysRead() throws IOException {
        Files.createDirectory(folder.resolve("deep/empty"));
        isRead(LOCKED, LATER);
        assertThat(isRead(LOCKED, LATER)).isTrue();
    }

    @Test
    void aCacheThatCannotBeWrittenOnlyCostsTime() throws IOException {
        Files.writeString(root.resolve(".cache"), "in the way");
        isRead(LOCKED, LATER);
        assertThat(isRead(LOCKED, LATER)).isTrue();
    }

    private boolean isRead(Fingerprint locked, Clock clock) {
        StatCache cache = new StatCache(root, new Environment(root, Map.of("HOME", root.toString())), clock);
        assertThat(cache.at(folder, locked, () -> DiskEntry.at(folder)).holds(locked))
                .isEqualTo(DiskEntry.at(folder).holds(locked));
        cache.save();
        return !cache.wasUsed();
    }

    /** The cache's clock is ahead, so the test must itself see to it that a change gets a later time. */
    private void awaitNextTick() throws IOException, InterruptedException {
        FileTime start = Files.getLastModifiedTime(Files.writeString(root.resolve("tick"), "0"));
        while (Files.getLastModifiedTime(Files.writeString(root.resolve("tick"), "1"))
                .equals(start)) {
            Thread.sleep(1);
        }
    }
}
