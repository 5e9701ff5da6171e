package dev.skill.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input past each standard limit, under a 256 MB heap. */
class LimitsIT extends SandboxTest {
    private Folder kit;

    @BeforeEach
    void shrinkTheHeap() {
        sandbox.set("SKILL_JAVA_OPTS", "-Xmx256m");
        kit = sandbox.folder("kit").write("SKILL.md", Folder.skillText("big", ""));
    }

    @Test
    void aHugeDownloadIsRefused() throws IOException {
        zeros("a.tgz", 201);
        refused("../kit/a.tgz", "downloadBytes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar -czf ../a.pack .", "jar -cMf ../a.pack ."})
    void anArchiveThatUnpacksToTooMuchIsRefused(String pack) throws IOException {
        for (int i = 0; i < 6; i++) {
            zeros("zeros" + i, 90);
        }
        kit.exec(pack.split(" ")).ok();
        refused("../a.pack", "packageBytes");
    }

    @Test
    void tooManyEntriesAreRefusedFromAnySource() {
        kit.exec("sh", "-c", "seq 50001 | xargs touch && tar -czf ../a.tgz . && jar -cMf ../a.zip .")
                .ok();
        kit.commit();
        List.of("../kit", "../a.tgz", "../a.zip").forEach(spec -> refused(spec, "packageEntries"));
        // Of a repository only what is read counts, so the skill's own limit is met first.
        refused(kit.url(), "skillFiles");
    }

    @Test
    void aSkillOfTooManyFilesIsRefused() {
        kit.exec("sh", "-c", "seq 5000 | xargs touch").ok();
        refused("../kit", "skillFiles");
    }

    @ParameterizedTest
    @CsvSource({"asset,400,skillBytes", "SKILL.md,400,skillMdBytes"})
    void aHugeFileIsRefused(String file, int mebibytes, String limit) throws IOException {
        zeros(file, mebibytes);
        kit.commit();
        List.of("../kit", kit.url()).forEach(spec -> refused(spec, limit));
    }

    @Test
    void deepNestingIsRefusedInYamlJsonAndPaths() {
        kit.write("SKILL.md", "---\ndescription: d\nx: " + "[".repeat(500_000) + "\n---\n");
        refused("../kit", "nesting");
        kit.write("SKILL.md", Folder.skillText("big", "")).write("skill.json", "{\"x\":" + "[".repeat(500_000));
        refused("../kit", "nesting");
        kit.delete("skill.json").write("d/".repeat(65) + "f", "");
        refused("../kit", "nesting");
    }

    @Test
    void aSkillJustWithinTheLimitInstalls() throws IOException {
        zeros("asset", 99);
        kit.commit();
        project.launch("add", kit.url()).ok();
        project.launch("verify").ok();
    }

    private void refused(String spec, String limit) {
        project.launch("add", spec).refused("limit").says("`limits." + limit + "`");
        assertThat(project.list(".")).isEmpty();
    }

    private void zeros(String file, int mebibytes) throws IOException {
        try (RandomAccessFile sparse =
                new RandomAccessFile(kit.path().resolve(file).toFile(), "rw")) {
            sparse.setLength((long) mebibytes << 20);
        }
    }
}
