package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.tree.TreePaths;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InstallTest extends SandboxTest {
    private Folder kit;

    @BeforeEach
    void createRepository() {
        kit = sandbox.folder("kit").withSkill("alpha", "one").withSkill("beta", "one");
        kit.commit();
    }

    @Test
    void aBareRepositorysPathLeadsToItsUrl() {
        Folder bare = kit.cloneTo("bare.git", "--bare");
        project.skill("add", "../bare.git").refused("no-skills").says("`" + bare.url() + "`");
        project.skill("add", bare.url()).ok();
    }

    @Test
    void installingLocksStoresAndLinks() throws IOException {
        String commit = kit.git("rev-parse", "--short=7", "HEAD");
        assertThat(project.skill("install", kit.url()))
                .isEqualTo(new Run(
                        0,
                        "",
                        "Resolved 1 package in [TIME]\n + kit 0.0.0 (" + commit
                                + ")  alpha, beta\nLinked 2 skills for Claude Code, Codex\n"));
        assertThat(project.snapshot())
                .containsOnlyKeys(
                        "skill.json",
                        "skill.lock",
                        ".agents/.gitignore",
                        ".agents/.local/installed.json",
                        ".agents/skills/alpha/SKILL.md",
                        ".agents/skills/beta/SKILL.md",
                        ".claude/skills/alpha",
                        ".claude/skills/beta");
        assertThat(Files.readSymbolicLink(project.path().resolve(".claude/skills/alpha")))
                .hasToString("../../.agents/skills/alpha");
        assertThat(project.skill("list"))
                .isEqualTo(new Run(0, "kit 0.0.0 (" + commit + ")  " + kit.url() + "\n  alpha\n  beta\n", ""));
        assertThat(project.skill("install"))
                .isEqualTo(
                        new Run(0, "", "Resolved 1 package in [TIME]\nUp to date: 2 skills for Claude Code, Codex\n"));
        assertThat(project.skill("verify")).isEqualTo(new Run(0, "", "Verified 1 package and 2 skills\n"));
    }

    @Test
    void everyKindOfFileArrivesByteForByte() {
        kit.write("skills/alpha/metadata.json", "{}")
                .write("skills/alpha/README.md", "a\r\nb")
                .write("skills/alpha/.hidden/.rc", "")
                .write("skills/alpha/ü 文.bin", new byte[] {0, 13, 10, -1})
                .write("skills/alpha/run.sh", "#!/bin/sh\n")
                .executable("skills/alpha/run.sh")
                .write(".gitattributes", "*.sh export-ignore\n")
                .commit();
        project.skill("install", kit.url()).ok();
        assertThat(project.in(".agents/skills/alpha").snapshot())
                .isEqualTo(kit.in("skills/alpha").snapshot());
    }

    @Test
    void skillsAreChosenByNameOrPathAndRenamed() {
        project.skill("add", "--skill", "alpha", kit.url(), "--as", "first").ok();
        assertThat(project.stored("first")).contains("name: first\n");
        project.skill("add", kit.url(), "-s", "skills/beta").ok();
        assertThat(project.installed()).containsExactly("beta", "first");
        project.skill("add", kit.url(), "-s", "alhpa").refused("no-such-skill").says("did you mean `alpha`?");
        project.skill("remove", "first").ok();
        assertThat(project.installed()).containsExactly("beta");
        project.skill("verify").ok();
    }

    @Test
    void theFlagsOfTheSkillsCliWorkUnchanged() {
        project.skill("add", kit.url(), "-s", "alpha", "beta", "-a", "claude-code", "cursor", "-y")
                .ok();
        assertThat(project.list(".cursor/skills")).containsExactly("alpha", "beta");
        Folder other = sandbox.folder("other");
        other.skill("add", kit.url(), "--all").ok();
        assertThat(other.list(".windsurf/skills")).containsExactly("alpha", "beta");
        assertThat(other.exists("skills")).isFalse();
    }

    @Test
    void onATerminalAPickerAsksAndElsewhereAllAreTaken() {
        project.skillOnTerminal("7\n2\n", "add", kit.url()).ok().says("`kit` has 2 skills", "No skill matches `7`");
        assertThat(project.installed()).containsExactly("beta");
        project.skillOnTerminal("", "add", kit.url()).refused("cancelled");
    }

    @Test
    void listingAndDryRunsWriteNothing() {
        assertThat(project.skill("add", kit.url(), "--list").ok().out()).contains("alpha  Use when testing alpha.");
        assertThat(project.skill("add", kit.url(), "--dry-run").ok().out()).contains("+ kit");
        assertThat(project.list(".")).isEmpty();
    }

    @Test
    void anUnusableSkillIsSkippedUnlessItIsAskedFor() {
        kit.write("skills/broken/SKILL.md", "no frontmatter").commit();
        project.skill("add", kit.url(), "-s", "broken")
                .refused("invalid-skill")
                .says("`skills/broken/SKILL.md` has no frontmatter");
        assertThat(project.list(".")).isEmpty();
        project.skill("add", kit.url())
                .ok()
                .says("warning: `kit`: skipped a skill: `skills/broken/SKILL.md` has no frontmatter");
        assertThat(project.installed()).containsExactly("alpha", "beta");
    }

    @Test
    void discoveryWalksDotFoldersAndPassesOverWhatIsNotOnOffer() {
        for (String folder : List.of(
                "skills/.curated/deep",
                "fixtures/f",
                "node_modules/n",
                ".claude/skills/own",
                "skills/alpha/nested",
                "more/than/one/beta")) {
            kit.write(folder + "/SKILL.md", Folder.skillText(TreePaths.name(folder), "other"));
        }
        kit.write("skills/secret/SKILL.md", "---\ndescription: d\nmetadata:\n  internal: true\n---\n")
                .write("lower/skill.md", Folder.skillText("lower", ""))
                .commit();
        project.skill("add", kit.url()).ok().says("using `skills/beta`, not `more/than/one/beta`");
        assertThat(project.installed()).containsExactly("alpha", "beta", "deep", "lower");
        assertThat(project.list(".agents/skills/lower")).containsExactly("SKILL.md");
        project.skill("add", kit.url(), "-s", "own", "secret").ok();
        assertThat(project.installed()).containsExactly("alpha", "beta", "deep", "lower", "own", "secret");
    }

    @Test
    void aPluginOfAMarketplaceBringsNoOtherPluginsSkills() {
        Folder far = sandbox.folder("far.git").withSkill("remote", "");
        far.commit();
        kit.write("plugins/p/skills/gamma/SKILL.md", Folder.skillText("gamma", ""))
                .write(".claude-plugin/marketplace.json", """
                {"plugins": [{"name": "p", "source": "./plugins/p"}, {"name": "listed", "source": "./", "skills": ["./skills/beta"]},
                  {"name": "out", "source": "../far.git"}, {"name": "far", "source": {"source": "url", "url": "file://FAR"}}]}""".replace(
                                "FAR", far.path().toString()))
                .commit();
        for (String plugin : List.of("p", "listed", "far")) {
            project.skill("add", kit.url(), "--plugin", plugin).ok();
        }
        assertThat(project.installed()).containsExactly("beta", "gamma", "remote");
        project.skill("add", kit.url(), "--plugin", "out")
                .refused("invalid-field")
                .says("leaves the repository");
        project.skill("add", kit.url(), "--plugin", "listd")
                .refused("no-such-plugin")
                .says("did you mean `listed`?");
    }

    @Test
    void commandsWorkFromASubfolderAndPathsAreSavedFromTheProject() {
        project.write("tools/x/SKILL.md", Folder.skillText("x", ""))
                .skill("init")
                .ok();
        project.in("src/deep").skill("add", "../../tools/x", "--dev").ok();
        assertThat(project.read("skill.json")).contains("\"devDependencies\": {\n    \"x\": \"file:./tools/x\"");
        sandbox.home()
                .skill("-C", project.path().toString(), "add", kit.path().toString())
                .ok();
        assertThat(project.read("skill.lock")).doesNotContain(kit.path().toString());
    }

    @Test
    void globalSkillsLiveUnderTheHomeFolder() {
        sandbox.set("CLAUDE_CONFIG_DIR", sandbox.folder("elsewhere").path().toString());
        project.skill("add", "-g", kit.url(), "-a", "claude", "cursor").ok();
        assertThat(project.list(".")).isEmpty();
        assertThat(sandbox.home().list(".agents")).contains("skill.json", "skill.lock", "skills");
        assertThat(sandbox.folder("elsewhere").read("skills/alpha/SKILL.md"))
                .isEqualTo(sandbox.home().read(".cursor/skills/alpha/SKILL.md"));
        project.skill("verify", "-g").ok();
        project.skill("-g", "remove", "kit").ok();
        assertThat(sandbox.home().installed()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aManifestAsPeopleSaveItReadsAndKeepsItsComments(String charset) {
        project.write(
                "skill.json",
                "\uFEFF{\r\n\t// ours\r\n\t\"mine\": 1.10,\r\n\t\"agents\": [\"Codex\",],\r\n}\r\n"
                        .getBytes(Charset.forName(charset)));
        project.skill("add", "../kit").ok();
        assertThat(project.read("skill.json"))
                .isEqualTo(
                        "{\r\n\t// ours\r\n\t\"mine\": 1.10,\r\n\t\"agents\": [\"Codex\",],\r\n\t\"dependencies\": {\r\n\t\t\"kit\": \"file:../kit\"\r\n\t},\r\n}\r\n");
    }

    @Test
    void textFromAPackageCannotDriveTheTerminal() {
        kit.write("skills/alpha/SKILL.md", "---\ndescription: \"\\e[2J\\u202Ex\"\n---\n")
                .commit();
        assertThat(project.skill("add", kit.url(), "--list").out())
                .contains("\\u{1b}[2J\\u{202e}x")
                .doesNotContain("\033");
    }

    @Test
    void failuresHaveTheirExitCodes() {
        project.skill("instal").exits(2).says("did you mean `install`?");
        project.skill("install", "--frozn").exits(2).says("did you mean `--frozen`?");
        project.skill("install", "--frozen", "./x").exits(2);
        project.skill("install").refused("no-manifest");
        assertThat(project.skill("add", "./x", "--json")
                        .exits(1)
                        .json()
                        .get("error")
                        .get("code")
                        .string())
                .isEqualTo("not-found");
        project.write("skill.json", "{\"dependencies\": {\"a\": 1}}")
                .skill("install")
                .refused("invalid-field")
                .says("`skill.json`: `dependencies.a` must be a string");
        sandbox.set("PATH", "/nowhere");
        project.skill("add", kit.url()).exits(3).says("`git` is not on PATH");
    }

    @Test
    void cleaningTheCacheLeavesOtherFilesInItsFolder() {
        Folder cache = sandbox.folder("cache").write("git/mine.txt", "mine");
        sandbox.set("SKILL_CACHE_DIR", cache.path().toString());
        project.skill("add", kit.url()).ok();
        assertThat(project.skill("cache", "dir").out()).isEqualTo(cache.path() + "\n");
        project.skill("cache", "clean").ok();
        assertThat(cache.snapshot()).containsOnlyKeys("git/mine.txt");
    }
}
