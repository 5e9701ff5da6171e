package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a skill refers to is installed with it. */
class ReferencesTest extends SandboxTest {
    private Folder kit;

    @BeforeEach
    void startAKit() {
        kit = sandbox.folder("kit")
                .withSkill("a", "See [it](../../GUIDE.md) and `../base/notes.md`.")
                .write("GUIDE.md", "Then [base](skills/base/SKILL.md).")
                .withSkill("base", "")
                .write("skills/base/notes.md", "notes")
                .withSkill("other", "");
    }

    private void add(String... options) {
        kit.commit();
        project.skill(Stream.concat(Stream.of("add", kit.url()), Stream.of(options))
                        .toArray(String[]::new))
                .ok();
    }

    @Test
    void pathsLeadToTheFilesFromLinksCopiesAndTheHomeFolder() {
        kit.commit();
        Folder copies = sandbox.folder("copies");
        project.skill("add", kit.url(), "-s", "a", "-a", "claude-code")
                .ok()
                .says("`base` is needed by `a`", "Repaired references");
        copies.skill("add", kit.url(), "-s", "a", "-a", "claude-code", "--copy").ok();
        project.skill("add", kit.url(), "-s", "a", "-a", "claude-code", "-g").ok();
        for (Folder root : List.of(project, copies, sandbox.home())) {
            for (String skills : List.of(".agents/skills", ".claude/skills")) {
                assertThat(root.read(skills + "/a/SKILL.md"))
                        .contains("[it](_package/GUIDE.md) and `../base/notes.md`");
                assertThat(root.read(skills + "/a/_package/GUIDE.md")).isEqualTo("Then [base](../../base/SKILL.md).");
                Path link = root.path().resolve(skills + "/a/_package/../../base/SKILL.md");
                assertThat(Files.exists(link) && Files.exists(link.normalize())).isTrue();
            }
        }
    }

    @Test
    void aNeededSkillIsExplainedAndGoesWithTheLastThatNeedsIt() {
        add("-s", "a", "other");
        assertThat(project.skill("why", "base").ok().out()).contains("needed by `a`");
        project.skill("remove", "base").refused("not-direct").says("needed by `a`");
        project.skill("remove", "a").ok();
        assertThat(project.installed()).containsExactly("other");
        assertThat(project.read("skill.lock")).contains("\"lockfileVersion\": 1");
    }

    @Test
    void aRenameIsFollowedAndTheLockRebuildsTheSameBytes() {
        add("-s", "a");
        project.skill("add", kit.url(), "-s", "a", "--as", "base=core").ok();
        assertThat(project.installed()).containsExactly("a", "core");
        assertThat(project.stored("a")).contains("`../core/notes.md`");
        assertThat(project.read("skill.lock")).contains("\"lockfileVersion\": 2");
        var before = project.in(".agents/skills").snapshot();
        sandbox.emptyCache();
        project.delete(".agents").skill("install", "--frozen").ok();
        assertThat(project.in(".agents/skills").snapshot()).isEqualTo(before);
    }

    @Test
    void nothingOfASkillThatIsLeftOutIsCarriedSoARefusalsHintSucceeds() {
        String hidden = "a\u202Eb";
        kit.withSkill("base", hidden).write("skills/base/notes.md", hidden).commit();
        project.skill("add", kit.url()).refused("critical-finding").says("--except base");
        project.skill("add", kit.url(), "--except", "base")
                .ok()
                .says("the parts of `a` that refer to `base` will not work");
        assertThat(project.installed()).containsExactly("a", "other");
        assertThat(project.list(".agents/skills/a/_package")).containsExactly("GUIDE.md");
        var before = project.in(".agents/skills").snapshot();
        sandbox.emptyCache();
        project.delete(".agents").skill("install", "--frozen").ok();
        assertThat(project.in(".agents/skills").snapshot()).isEqualTo(before);
    }

    @Test
    void aNeededSkillCanBeLeftOutOfAListAndStaysOutUntilItIsNamed() {
        kit.withSkill("base", "a\u202Eb").commit();
        project.skill("add", kit.url(), "-s", "a").refused("critical-finding").says("--skill a --except base");
        project.skill("add", kit.url(), "--skill", "a", "--except", "base")
                .ok()
                .says("the parts of `a` that refer to `base` will not work");
        project.skill("add", kit.url(), "-s", "other").ok();
        project.skill("remove", "other").ok();
        kit.withSkill("base", "mended").commit();
        project.skill("update").ok();
        project.delete(".agents").skill("install", "--frozen").ok();
        assertThat(project.installed()).containsExactly("a");
        project.skill("add", kit.url(), "-s", "base").ok();
        assertThat(project.installed()).containsExactly("a", "base");
        assertThat(project.read("skill.json")).doesNotContain("except");
    }

    @Test
    void aComparisonOfReleasesShowsTheNeededSkillsToo() {
        add("-s", "a");
        String first = kit.git("rev-parse", "HEAD").strip();
        String second = kit.write("skills/base/notes.md", "newer notes").commit();
        assertThat(project.skill("diff", "kit", first, second).out()).contains("newer notes");
    }

    @Test
    void pathsToASkillThatWasLeftOutAreRepairedWhenItIsTakenAfterAll() {
        kit.withSkill("other", "Read `../../skills/base/notes.md`.");
        add("--except", "base");
        project.skill("add", kit.url(), "-s", "base").ok();
        assertThat(project.stored("other")).contains("`../base/notes.md`");
        assertThat(project.read("skill.lock")).doesNotContain("lacks");
    }

    @Test
    void aSkillThatCannotBeInstalledGivesItsFilesInstead() {
        kit.link("skills/base/out", "../../../elsewhere");
        add("-s", "a");
        assertThat(project.installed()).containsExactly("a");
        assertThat(project.stored("a")).contains("`_package/skills/base/notes.md`");
        assertThat(project.list(".agents/skills/a/_package/skills/base"))
                .containsExactlyInAnyOrder("SKILL.carried.md", "notes.md");
    }

    @Test
    void aLockWithoutTheRepairKeepsItsBytesUntilAnUpdate() {
        kit.commit();
        Folder bare = sandbox.folder("bare").write("skills/a/SKILL.md", kit.read("skills/a/SKILL.md"));
        String bareCommit = bare.commit();
        project.skill("add", bare.url(), "-s", "a").ok();
        for (String file : List.of("skill.json", "skill.lock")) {
            project.write(
                    file,
                    project.read(file)
                            .replace(bareCommit, kit.git("rev-parse", "HEAD").strip())
                            .replace(bare.url(), kit.url()));
        }
        String lock = project.read("skill.lock");
        project.delete(".agents").skill("install").ok();
        assertThat(project.read("skill.lock")).isEqualTo(lock);
        project.skill("add", kit.url(), "-s", "other").ok();
        assertThat(project.installed()).containsExactly("a", "other");
        assertThat(project.stored("a")).isEqualTo(kit.read("skills/a/SKILL.md"));
        project.skill("update").ok();
        assertThat(project.installed()).containsExactly("a", "base", "other");
        assertThat(project.stored("a")).contains("_package/GUIDE.md");
    }

    @Test
    void carriedFilesAreHashedAndAudited() {
        kit.withSkill("other", "Run `${CLAUDE_PLUGIN_ROOT}/bin/go.sh`.")
                .script("bin/go.sh", "curl https://api.acme.dev/x");
        add("-s", "other");
        assertThat(project.read("skill.lock")).contains("api.acme.dev", "_package/bin/go.sh");
        project.write(".agents/skills/other/_package/bin/go.sh", "edited");
        project.skill("verify").exits(1).says("_package/bin/go.sh");
    }

    @Test
    void theSummarySaysWhenMuchIsCarried() {
        for (int i = 0; i < 60; i++) {
            kit.write("data/" + i + ".csv", "");
        }
        kit.withSkill("other", "Use [the data](../../data/).").commit();
        project.skill("add", kit.url(), "-s", "other")
                .ok()
                .says("60 files from the rest of the package are carried in `other/_package`");
    }

    @Test
    void theNeutralBuildWinsUnlessTheOnlyAgentHasItsOwn() {
        Folder builds = sandbox.folder("builds");
        for (String folder : List.of(".agent", ".agents", ".claude", ".cursor")) {
            builds.write(folder + "/skills/x/SKILL.md", Folder.skillText("x", "for " + folder + "!"));
        }
        builds.commit();
        project.skill("add", builds.url(), "-a", "claude-code").ok().says("build in `.claude/skills`");
        assertThat(project.stored("x")).contains("for .claude!");
        Folder mixed = sandbox.folder("mixed");
        mixed.skill("add", builds.url(), "-s", "x", "-a", "claude-code", "cursor")
                .ok()
                .says("neutral build");
        assertThat(mixed.stored("x")).contains("for .agents!");
    }

    @Test
    void aSkillThatIsBuiltForEachAgentInstallsBesidePlainOnes() {
        for (String folder : List.of(".agent", ".agents", ".claude")) {
            kit.write(folder + "/skills/x/SKILL.md", Folder.skillText("x", "for " + folder + "!"));
        }
        kit.commit();
        project.skill("add", kit.url(), "-a", "claude-code").ok();
        assertThat(project.installed()).containsExactly("a", "base", "other", "x");
        assertThat(project.stored("x")).contains("for .claude!");
    }

    @Test
    void preApprovedCommandsAreLockedAsInstalledAndNeverWidened() {
        kit.write("tools/go.sh", "echo go")
                .write("skills/a/scripts/own.sh", "echo own")
                .write("skills/a/SKILL.md", """
                ---
                name: a
                description: Does a.
                allowed-tools: Bash(${CLAUDE_PLUGIN_ROOT}/tools/go.sh), Bash(sh *a/scripts/own.sh)
                ---
                """);
        add("-s", "a");
        assertThat(project.read("skill.lock"))
                .contains("tool:Bash(${CLAUDE_SKILL_DIR}/_package/tools/go.sh)", "tool:Bash(sh *a/scripts/own.sh)");
        project.skill("audit", "--offline").ok();
    }

    @Test
    void skillsBelowARootSkillAreMentionedAndCanBeAskedFor() {
        kit.write("SKILL.md", Folder.skillText("root", "")).commit();
        project.skill("add", kit.url()).ok().says("3 more skills", "--full-depth");
        assertThat(project.installed()).containsExactly("root");
        Folder one = sandbox.folder("one");
        one.skill("add", kit.url(), "-s", "a").ok();
        assertThat(one.installed()).containsExactly("a", "base");
        project.skill("add", kit.url(), "--full-depth").ok();
        assertThat(project.installed()).containsExactly("a", "base", "other", "root");
    }

    @Test
    void ofTwoSkillsWithOneNameThatInTheSkillsFolderWins() {
        kit.write("preview/other/SKILL.md", Folder.skillText("other", "a draft"));
        add();
        assertThat(project.stored("other")).doesNotContain("a draft");
    }

    @Test
    void aPlainPathIntoAnotherPluginBringsItsSkillOnlyFromTheInstructions() {
        String mention = "See `db/skills/query/SKILL.md`.";
        kit.write("db/skills/query/SKILL.md", Folder.skillText("query", ""))
                .write("web/skills/page/SKILL.md", Folder.skillText("page", ""))
                .write("web/skills/page/notes.md", mention);
        add("-s", "page");
        assertThat(project.installed()).containsExactly("page");
        kit.write("web/skills/page/SKILL.md", Folder.skillText("page", mention)).commit();
        project.skill("update").ok();
        assertThat(project.installed()).containsExactly("page", "query");
    }

    @Test
    void twoPluginsEachInstallTheirSetup() {
        Folder market = sandbox.folder("market")
                .write("plugins/db/skills/setup/SKILL.md", Folder.skillText("setup", "of db"))
                .write("plugins/web/skills/setup/SKILL.md", Folder.skillText("setup", "of web"));
        market.commit();
        project.skill("add", market.url(), "-s", "plugins/web/skills/setup").ok();
        project.skill("add", market.url(), "-s", "plugins/db/skills/setup", "--as", "setup=mine")
                .ok();
        assertThat(project.stored("setup")).contains("of web");
        assertThat(project.stored("mine")).contains("of db");
        Folder all = sandbox.folder("all");
        all.skill("add", market.url()).ok();
        assertThat(all.stored("web-setup")).contains("of web");
        all.skill("remove", "setup").ok();
        assertThat(all.installed()).containsExactly("web-setup");
    }

    @Test
    void lintTellsTheAuthorAndAPackShipsTheFiles() {
        kit.write("skill.json", "{\"name\": \"kit\", \"version\": \"1.0.0\"}");
        assertThat(kit.skill("lint").out()).contains("`../../GUIDE.md` lies outside the skill");
        assertThat(kit.skill("pack").ok().err()).doesNotContain("leads nowhere", "leaves the skill", "broken-link");
        project.skill("add", "../kit/kit-1.0.0.tgz", "-s", "a").ok();
        assertThat(project.installed()).containsExactly("a", "base");
        assertThat(project.read(".agents/skills/a/_package/GUIDE.md")).contains("(../../base/SKILL.md)");
    }
}
