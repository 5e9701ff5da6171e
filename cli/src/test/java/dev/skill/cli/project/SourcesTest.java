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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest extends SandboxTest {
    private static final FileTree PACKAGE =
            FileTree.ofTexts(Map.of("wrap/SKILL.md", Folder.skillText("packed", ""), "wrap/a.md", "a"));

    @Test
    void branchesTagsCommitsAndRangesEachGetTheirCommit() {
        Folder kit = sandbox.folder("kit");
        List<String> commits = new ArrayList<>();
        for (String tag : List.of("v1.0.0", "1.2.0", "v2.0.0-rc.1", "v2.0.0")) {
            commits.add(kit.withSkill("a", "at " + tag).commit());
            kit.git("tag", "--annotate", "--message=x", tag);
        }
        kit.git("branch", "feature/x", "1.2.0");
        kit.withSkill("a", "untagged").commit();
        String buried = kit.git("rev-parse", "HEAD");
        kit.withSkill("a", "tip").commit();
        Map.of(
                        "",
                        "tip",
                        "#feature/x",
                        "at 1.2.0",
                        "#v1.0.0",
                        "at v1.0.0",
                        "#" + commits.get(2),
                        "at v2.0.0-rc.1",
                        "#" + buried.substring(0, 8),
                        "untagged",
                        "#semver:^1",
                        "at 1.2.0",
                        "#semver:*",
                        "at v2.0.0\n")
                .forEach((ref, body) -> {
                    Folder fresh = sandbox.folder("p" + ref.hashCode());
                    fresh.skill("add", kit.url() + ref).ok();
                    assertThat(fresh.stored("a")).as(ref).contains(body);
                    fresh.skill("verify").ok();
                });
        project.skill("add", kit.url() + "#semver:^3").refused("no-version").says("it has 2.0.0, 1.2.0, 1.0.0");
        project.skill("add", kit.url() + "#featrue/x").refused("no-such-ref").says("did you mean `#feature/x`?");
    }

    @Test
    void aBrowserUrlIsSplitIntoItsBranchAndFolder() {
        Folder kit = sandbox.github("acme/kit").withSkill("a", "").withSkill("b", "");
        kit.commit();
        kit.git("branch", "feature/x");
        sandbox.redirectGitHub();

        project.skill("add", "https://github.com/acme/kit/tree/feature/x/skills/a", "acme/kit@b")
                .ok();
        assertThat(project.read("skill.json")).contains("\"a\": \"github:acme/kit/skills/a#feature/x\"");
        assertThat(project.installed()).containsExactly("a", "b");
        assertThat(project.read("skill.lock")).doesNotContain("file:");
    }

    @Test
    void dependenciesArriveTransitivelyAndLeaveWhenNothingNeedsThem() {
        Folder base = sandbox.folder("base").withSkill("base-skill", "");
        base.commit();
        Folder middle = sandbox.folder("middle")
                .write(
                        "SKILL.md",
                        "---\ndescription: d\nmetadata:\n  dependencies:\n    base: " + base.url() + "\n---\n");
        middle.commit();
        sandbox.folder("top")
                .withSkill("top-skill", "")
                .write(
                        "skill.json",
                        "{\"dependencies\": {\"middle\": \"" + middle.url()
                                + "\"}, \"devDependencies\": {\"x\": \"file:../gone\"}}");
        project.skill("add", "../top").ok();
        assertThat(project.installed()).containsExactly("base-skill", "middle", "top-skill");
        project.skill("remove", "base").refused("not-direct").says("needed by `middle`");
        project.skill("add", base.url()).ok();
        project.skill("remove", "top").ok();
        assertThat(project.list(".claude/skills"))
                .isEqualTo(project.installed())
                .containsExactly("base-skill");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dependencies: [node, python]",
                "dependencies: needs a browser",
                "dependencies:\n  python: [requests]",
                "requires:\n  x: ^1"
            })
    void listsAndProseNameNoPackages(String yaml) {
        sandbox.folder("a").write("SKILL.md", "---\ndescription: d\n" + yaml + "\n---\n");
        assertThat(project.skill("add", "../a", "--offline", "--json")
                        .ok()
                        .json()
                        .get("packages")
                        .items())
                .hasSize(1);
    }

    @Test
    void aRemotePackageMayDependOnlyOnPathsWithinItself() {
        Folder secret = sandbox.folder("secret").withSkill("secret", "");
        Folder kit = sandbox.folder("kit").withSkill("a", "").write("inner/SKILL.md", Folder.skillText("inner", ""));
        for (String path :
                List.of("../secret", "inner/../../secret", secret.path().toString(), "~/x")) {
            kit.write("skill.json", "{\"dependencies\": {\"dep\": \"file:" + path + "\"}}")
                    .commit();
            project.skill("add", kit.url()).refused("outside-path");
        }
        kit.write("skill.json", "{\"dependencies\": {\"dep\": \"file:./inner\"}}")
                .commit();
        project.skill("add", kit.url()).ok();
        assertThat(project.installed()).containsExactly("a", "inner");
    }

    @Test
    void repositoriesOfOneNameDoNotReplaceEachOther() {
        for (String owner : List.of("one", "two")) {
            Folder repository = sandbox.folder(owner + "/skills").withSkill(owner, "");
            repository.commit();
            project.skill("add", repository.url()).ok();
        }
        assertThat(project.read("skill.json")).contains("\"skills\": ", "\"two-skills\": ");
    }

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

    @Test
    void aDamagedCacheIsFetchedAgain() throws IOException {
        Folder kit = sandbox.folder("kit").withSkill("a", "body");
        kit.commit();
        project.skill("add", kit.url()).ok();
        try (Stream<Path> files = Files.walk(project.environment().cacheFolder())) {
            files.filter(file -> file.toString().endsWith(".pack"))
                    .toList()
                    .forEach(pack -> project.delete(pack.toString()).write(pack.toString(), "damaged"));
        }
        project.delete(".agents").skill("ci").ok().says("was damaged");
        project.skill("verify").ok();
    }

    @Test
    void aGitHookEnvironmentDoesNotLeakIntoTheCache() {
        Folder kit = sandbox.folder("kit").withSkill("a", "");
        kit.commit();
        sandbox.set("GIT_DIR", "/nowhere")
                .set("GIT_OBJECT_DIRECTORY", "/nowhere")
                .set("GIT_INDEX_FILE", "/nowhere");
        project.skill("add", kit.url()).ok();
    }
}
