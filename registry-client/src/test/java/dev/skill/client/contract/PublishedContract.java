package dev.skill.client.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a source promises of packages that someone else publishes, and may later change. */
abstract class PublishedContract extends SourceContract {
    private static final String SCRIPT = "scripts/run.sh";
    private static final String DATA = "assets/größe 1.bin";

    /** Publishes the skill {@code demo}, replacing the version if it exists. */
    protected abstract void publish(String version, FileTree skill);

    /** The newest version that starts with {@code 1.}; where there are no versions, whatever is there. */
    protected abstract Spec versionOne();

    /** Whether it lists older versions beside the newest. */
    protected boolean listsVersions() {
        return true;
    }

    @Override
    protected final Spec existing() {
        return versionOne();
    }

    @BeforeEach
    final void publishFirstVersion() {
        start();
        publish("1.0.0", skill("1.0.0", "first"));
    }

    /** Sets up the place to publish to. */
    protected void start() {}

    @Test
    void filesArriveByteForByteWithTheirExecutableBits() {
        FileTree expected = skill("1.0.0", "first");
        FileTree files = skillOf(fetch(existing()));

        assertThat(Fingerprint.of(files)).isEqualTo(Fingerprint.of(expected));
        assertThat(Fingerprint.of(files).executable()).containsExactly(SCRIPT);
        expected.files()
                .forEach((path, file) -> assertThat(
                                files.content(path).orElseThrow().bytes())
                        .isEqualTo(file.content().bytes()));
    }

    @Test
    void theVersionsThatMatchAreOfferedNewestFirst() {
        publish("1.9.0", skill("1.9.0", "second"));
        publish("1.10.0", skill("1.10.0", "third"));
        if (listsVersions()) {
            publish("2.0.0", skill("2.0.0", "fourth"));
        }

        assertThat(online().candidates(existing()).stream()
                        .map(candidate -> candidate.release().version().toString()))
                .isEqualTo(listsVersions() ? List.of("1.10.0", "1.9.0", "1.0.0") : List.of("1.10.0"));
    }

    @Test
    void bytesThatChangedUnderAPinAreRefused() {
        Release release = fetch(existing()).release();
        tamper(skill("1.0.0", "tampered"));
        emptyCache();

        if (pins()) {
            assertFails(() -> online().fetch(release), SkillException.Kind.REFUSED, mismatch());
        } else {
            assertThat(skillOf(online().fetch(release))
                            .content("SKILL.md")
                            .orElseThrow()
                            .text())
                    .contains("tampered");
        }
    }

    @Test
    void aPackageOfTooManyEntriesIsRefused() {
        assertPastLimit(Limit.PACKAGE_ENTRIES, 2);
    }

    /** Serves other files as version 1.0.0, and nowhere the old ones. */
    protected void tamper(FileTree skill) {
        publish("1.0.0", skill);
    }

    protected final void assertPastLimit(Limit limit, long value) {
        Source source = source(false, Limits.STANDARD.with(limit, value));
        assertThatThrownBy(() -> hash(fetch(source, existing())))
                .isInstanceOfSatisfying(
                        SkillException.class, e -> assertThat(e.code()).isEqualTo("limit"))
                .hasMessageContaining(limit.key());
    }

    protected static FileTree skill(String version, String body) {
        byte[] noise = new byte[20_000];
        new Random(1).nextBytes(noise);
        return FileTree.ofTexts(Map.of(
                        "SKILL.md",
                        "---\r\nname: demo\r\ndescription: A demo.\r\nmetadata:\r\n  version: " + version
                                + "\r\n---\r\n" + body + "\r\n"))
                .with(SCRIPT, new Entry.File(Content.of("#!/bin/sh\n"), true))
                .with(DATA, new Entry.File(Content.of(noise), false));
    }

    protected static void write(Path folder, FileTree files) {
        files.files().forEach((path, file) -> {
            AtomicFiles.write(folder.resolve(path), file.content().bytes());
            assertThat(folder.resolve(path).toFile().setExecutable(file.executable()))
                    .isTrue();
        });
    }

    private static FileTree skillOf(Fetched fetched) {
        return fetched.files()
                .subtree(TreePaths.parent(SkillFiles.in(fetched.files()).get(0)));
    }
}
