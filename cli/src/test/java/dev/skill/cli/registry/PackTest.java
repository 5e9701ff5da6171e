package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackTest extends SandboxTest {
    private Folder folder;

    @BeforeEach
    void write() {
        folder = sandbox.folder("checkout").write("SKILL.md", Folder.releaseText("a", "1.0.0"));
    }

    private List<String> packed() {
        return folder.skill("pack", "--dry-run", "--json").ok().rows("files", "path");
    }

    private String integrity() {
        return folder.skill("pack", "--json").ok().json().get("integrity").string();
    }

    @Test
    void theBytesDependOnNeitherTimesNorEarlierTarballsNorAByteOrderMark() throws IOException {
        folder.write("références/" + "long".repeat(40) + ".md", "x");
        String first = integrity();
        folder.write("SKILL.md", "\uFEFF" + folder.read("SKILL.md"));
        Files.setLastModifiedTime(folder.path().resolve("SKILL.md"), FileTime.fromMillis(0));
        assertThat(integrity()).isEqualTo(first);
        sandbox.folder("user").skill("install", "../checkout/a-1.0.0.tgz").ok();
        assertThat(sandbox.folder("user").list(".agents/skills/a/références")).hasSize(1);
    }

    @Test
    void whatWasPackedOrPublishedWithinTheFolderIsNotPackedAgain() {
        List<String> before = packed();
        folder.skill("pack", "--out", "dist").ok();
        folder.skill("publish", "--site", "public").ok();
        assertThat(packed()).isEqualTo(before);
    }

    @Test
    void aProjectsOwnFilesAndWhatGitIgnoresStayOut() {
        folder.in("../tool").withSkill("tool", "x");
        folder.skill("install", "--dev", "../tool", "--agent", "claude-code", "cursor")
                .ok();
        folder.write(".gitignore", ".env\nbuild/\n*.log\n!keep.log\n").write("docs/.gitignore", "/draft.md\n");
        Stream.of(
                        ".env",
                        ".npmrc",
                        ".claude/settings.local.json",
                        "build/out",
                        "node_modules/x/index.js",
                        "docs/a.log",
                        "docs/keep.log",
                        "docs/draft.md",
                        "README.md")
                .forEach(file -> folder.write(file, "x"));
        assertThat(packed())
                .containsExactly(
                        "README.md",
                        "package.json",
                        "skill.json",
                        "skills/a/README.md",
                        "skills/a/SKILL.md",
                        "skills/a/docs/.gitignore",
                        "skills/a/docs/keep.log");
    }

    @Test
    void filesChoosesSkillsAndWhatLiesBesideThem() {
        folder.delete("SKILL.md")
                .withSkill("one", "x")
                .withSkill("two", "x")
                .write("deep/er/three/SKILL.md", Folder.skillText("three", "x"));
        Stream.of("LICENSE", "notes.txt", "shared/rules.json", "skills/one/a.test.js")
                .forEach(file -> folder.write(file, "x"));
        folder.skill("pack").refused("no-name");
        folder.write(
                "skill.json",
                "{\"name\": \"set\", \"version\": \"1.0\", \"files\": [\"./skills/o*\", \"deep/**\", \"shared/\", \"!*.test.js\"]}");
        assertThat(packed())
                .containsExactly(
                        "LICENSE",
                        "package.json",
                        "shared/rules.json",
                        "skill.json",
                        "skills/one/SKILL.md",
                        "skills/three/SKILL.md");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".env",
                "config/.env.production",
                ".ENV",
                "prod.env",
                "id_rsa",
                "certs/server.key",
                "server.pem",
                "store.p12"
            })
    void aFileOfSecretsIsRefused(String file) {
        folder.write(file, "x").skill("pack").refused("secret-file").says(file);
    }

    @Test
    void aKeyUnderAnyNameIsRefusedAndAnExampleIsNot() {
        folder.write(".env.example", "KEY=")
                .write("ca.pem", "-----BEGIN CERTIFICATE-----\n")
                .skill("pack")
                .ok();
        folder.write("deploy", "-----BEGIN OPENSSH " + "PRIVATE KEY-----\n")
                .skill("pack")
                .refused("secret-file")
                .says("`deploy`");
    }

    @Test
    void aLinkIsReplacedByItsContentUnlessItLeavesThePackage() {
        folder.write("real.md", "x").link("alias.md", "real.md");
        assertThat(packed()).contains("skills/a/alias.md");
        folder.link("out.md", "../home/secret").skill("pack").refused("bad-link");
    }

    @Test
    void onlyRegistryAndFirstPartyDependenciesCanBePublished() {
        folder.write("skill.json", "{\"dependencies\": {\"b\": \"github:acme/b\", \"c\": \"file:../c\"}}");
        folder.skill("pack").refused("unpublishable-dependency").says("github:acme/b", "file:../c");
    }

    @Test
    void aFolderWithNoSkillOrNoVersionIsToldWhatToDo() {
        folder.write("SKILL.md", Folder.skillText("a", "x"))
                .skill("pack")
                .refused("no-version")
                .says("skill version 0.1.0");
        folder.delete("SKILL.md").skill("pack").refused("no-skills").says("skill new");
        folder.skill("version", "1.0.0").refused("no-skills");
    }
}
