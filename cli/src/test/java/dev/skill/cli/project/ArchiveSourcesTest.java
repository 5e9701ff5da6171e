package dev.skill.cli.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Archives;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveSourcesTest extends SandboxTest {
    private static final FileTree PACKAGE =
            FileTree.ofTexts(Map.of("wrap/SKILL.md", Folder.skillText("packed", ""), "wrap/a.md", "a"));

    @Test
    void archivesInstallWithModesAndArePinnedByDigest() throws IOException {
        FileTree tree = PACKAGE.with("wrap/run", new Entry.File(Content.of("x"), true))
                .with("wrap/b.md", new Entry.Link("a.md"));
        for (String file : List.of("a.tgz", "a.ZIP")) {
            Folder fresh = sandbox.folder("for-" + file)
                    .write(file, file.endsWith("tgz") ? Archives.tgz(tree) : Archives.zip(tree));
            fresh.skill("add", file).ok();
            assertThat(fresh.read(".agents/skills/packed/b.md")).isEqualTo("a");
            assertThat(fresh.snapshot().get(".agents/skills/packed/run")).endsWith(" x");
            fresh.write(file, Archives.zip(PACKAGE))
                    .delete(".agents")
                    .skill("install")
                    .refused("integrity");
            fresh.skill("update").ok();
            assertThat(fresh.exists(".agents/skills/packed/run")).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"../escape", "wrap/../../escape", "/escape", "wrap/A.md", "wrap/aux.md", "wrap/a.md/b"})
    void anArchiveWithABadPathIsRefused(String path) throws IOException {
        project.write("a.tgz", Archives.tgz(PACKAGE.with(path, new Entry.File(Content.of(""), false))))
                .skill("add", "./a.tgz")
                .refused("bad-path");
        assertThat(project.list(".")).containsExactly("a.tgz");
    }

    @Test
    void aBrokenArchiveOrADeviceInItIsRefused() throws IOException {
        project.write("a.tgz", Archives.tgz(PACKAGE.with("wrap/tty", new Entry.Special())))
                .skill("add", "./a.tgz")
                .refused("bad-path");
        for (byte[] whole : List.of(
                Archives.tgz(PACKAGE),
                Archives.zip(PACKAGE),
                "plain text".repeat(99).getBytes(UTF_8))) {
            project.write("a.tgz", Arrays.copyOf(whole, whole.length - 5))
                    .skill("add", "./a.tgz")
                    .refused("bad-archive")
                    .says("`a.tgz`");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "downloadBytes",
                "packageBytes",
                "packageEntries",
                "skillBytes",
                "skillFiles",
                "skillMdBytes",
                "nesting"
            })
    void eachLimitIsNamedAndCanBeAdjusted(String limit) throws IOException {
        sandbox.home().write(".config/skill/config.json", "{\"limits." + limit + "\": 1}");
        project.write("a.tgz", Archives.tgz(PACKAGE))
                .skill("add", "./a.tgz")
                .refused("limit")
                .says("`limits." + limit + "`");
    }
}
