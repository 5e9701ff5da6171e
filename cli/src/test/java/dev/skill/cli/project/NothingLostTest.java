package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.nio.file.Files;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NothingLostTest extends SandboxTest {
    private static final String MINE = Folder.skillText("x", "my own words");

    private Folder kit;

    @BeforeEach
    void createPackage() {
        kit = sandbox.folder("kit").withSkill("x", "one").withSkill("y", "one");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".claude/skills/x/SKILL.md",
                ".agents/skills/x/SKILL.md",
                ".agents/skills/x",
                ".claude/skills/x/notes.txt"
            })
    void aHandWrittenSkillIsNeverOverwritten(String file) {
        SortedMap<String, String> before = project.write(file, MINE).snapshot();
        project.skill("add", "../kit", "-a", "claude-code").refused("in-the-way");
        assertThat(project.snapshot()).isEqualTo(before);
        project.skill("add", "../kit", "-a", "claude-code", "--force").ok().says("Saved a backup");
        assertThat(project.in(".agents/.local/backups").snapshot().values()).containsExactly(before.get(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"install", "ci", "update", "remove kit"})
    void anEditIsRefusedAndForceSavesIt(String command) {
        project.skill("add", "../kit").ok();
        if (command.equals("update")) {
            kit.withSkill("x", "two");
        }
        SortedMap<String, String> before =
                project.write(".agents/skills/x/SKILL.md", MINE).snapshot();
        project.skill(command.split(" ")).refused("modified").says("changed  .agents/skills/x/SKILL.md");
        assertThat(project.snapshot()).isEqualTo(before);
        String backup = project.skill((command + " --force --json").split(" "))
                .ok()
                .json()
                .get("backups")
                .items()
                .get(0)
                .get("backup")
                .string();
        assertThat(project.read(backup + "/SKILL.md")).isEqualTo(MINE);
        project.skill("verify").ok();
    }

    @Test
    void anEditToAnAgentsCopyIsKeptToo() {
        project.skill("add", "../kit", "--copy").ok();
        assertThat(project.path().resolve(".claude/skills/x"))
                .isDirectory()
                .matches(path -> !Files.isSymbolicLink(path));
        kit.withSkill("x", "two");
        project.skill("update").ok();
        assertThat(project.read(".claude/skills/x/SKILL.md")).contains("two");
        project.write(".claude/skills/x/SKILL.md", MINE).skill("verify").refused("modified");
        project.skill("remove", "kit").refused("modified");
    }

    @Test
    void oneNameFromTwoPackagesIsAnErrorThatOffersAWayOut() {
        sandbox.folder("other").withSkill("x", "other");
        project.skill("add", "../kit").ok();
        project.skill("add", "../other", "--force").refused("name-clash").says("`kit` and `other`", "--as");
        project.skill("add", "../other", "--as", "x2").ok();
        assertThat(project.installed()).containsExactly("x", "x2", "y");
    }

    @Test
    void twoChineseNamesStayTwoSkills() {
        sandbox.folder("zh")
                .write("a/SKILL.md", Folder.skillText("代码审查", ""))
                .write("b/SKILL.md", Folder.skillText("写作助手", ""));
        project.skill("add", "../zh").ok().says("Copilot loads only skills with ASCII names");
        assertThat(project.installed()).containsExactly("代码审查", "写作助手");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLinkThatLeavesThePackageBringsNothingIn(boolean git) {
        sandbox.folder("outside").write("secret", "secret");
        kit.link("skills/x/leak", "../../../outside/secret")
                .write("shared.md", "shared")
                .link("skills/y/shared.md", "../../shared.md")
                .commit();
        String spec = git ? kit.url() : "../kit";
        project.skill("add", spec, "-s", "x").refused("bad-link");
        project.skill("add", spec).ok().says("the link `skills/x/leak` leaves the package");
        assertThat(project.in(".agents/skills").snapshot()).containsOnlyKeys("y/SKILL.md", "y/shared.md");
        assertThat(project.path().resolve(".agents/skills/y/shared.md"))
                .hasContent("shared")
                .matches(path -> !Files.isSymbolicLink(path));
    }

    @ParameterizedTest
    @CsvSource({
        ".claude/skills,../.agents/skills",
        ".agents/skills,../team/skills",
        ".agents/skills,../.claude/skills",
        ".claude,.agents",
        ".claude,config/claude"
    })
    void foldersThatAreLinksWithinTheProjectStayLinks(String link, String target) {
        project.link(link, target).skill("add", "../kit", "-a", "claude-code").ok();
        assertThat(project.read(".claude/skills/x/SKILL.md"))
                .isEqualTo(project.stored("x"))
                .contains("one");
        project.skill("verify", "--strict").ok();
        project.skill("agents", "remove", "claude-code").ok();
        assertThat(project.stored("x")).contains("one");
        project.skill("remove", "kit").ok();
        assertThat(project.path().resolve(link)).isSymbolicLink();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".agents",
                ".agents/skills",
                ".claude/skills",
                ".agents/.local",
                "skill.lock",
                ".agents/.gitignore"
            })
    void aClonedProjectsLinksCannotLeadAWriteOutOfIt(String link) {
        Folder outside = sandbox.folder("outside");
        project.link(link, outside.path().resolve("target").toString())
                .skill("add", "../kit", "-a", "claude-code")
                .refused("bad-layout");
        assertThat(outside.list(".")).isEmpty();
    }

    @Test
    void aCommittedJournalCannotMoveOtherFiles() {
        project.write("skill.json", "{}")
                .write("notes.txt", "mine")
                .write(".agents/.staging/old-0", "theirs")
                .write(
                        ".agents/.staging/journal",
                        "{\"backups\": \"b\", \"swaps\": [{\"target\": \"notes.txt\", \"places\": true, \"inPlace\": true, \"backup\": \"\"}]}");
        project.skill("install").refused("invalid-field");
        assertThat(project.read("notes.txt")).isEqualTo("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {".agents/skills/x", ".agents/skills", ".claude/skills/x", ".claude/skills"})
    void installingFromWhereSkillsAreInstalledIsRefused(String folder) {
        SortedMap<String, String> before = project.write(folder.replaceFirst("/x$", "") + "/x/SKILL.md", MINE)
                .snapshot();
        project.skill("add", "./" + folder, "-a", "claude-code", "--force").refused("source-in-store");
        assertThat(project.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {".agents/skills/x/SKILL.md", "skill.json"})
    void anEditWhileAPreinstallRunsIsKeptAndTheInstallRefuses(String file) {
        CommandPackages.withManifest(sandbox, "tool", "\"scripts\": {\"preinstall\": \"sh setup.sh\"}")
                .write("setup.sh", "cd \"$SKILL_PROJECT_DIR\"; if [ -e late ]; then cp late " + file + "; fi\n");
        project.skill("add", "../kit", "../tool", "--yes").ok();
        project.skill("approve", "tool", "--yes").ok();
        String late = project.read(file) + "\n\n";
        SortedMap<String, String> before =
                project.write("late", late).delete(".agents/skills/tool").snapshot();
        project.skill("remove", "kit").refused("modified").says("was changed while this command ran");
        assertThat(project.read(file)).isEqualTo(late);
        assertThat(project.snapshot().keySet()).containsAll(before.keySet());
    }

    @Test
    void aProjectInTheHomeFolderLeavesGlobalSkillsAlone() {
        sandbox.folder("other").withSkill("z", "");
        project.skill("add", "-g", "../kit").ok();
        sandbox.home().skill("add", "../other").refused("home-folder").says("`-g`");
        sandbox.home().skill("init").refused("home-folder");
        sandbox.home().write("skill.json", "{}").skill("add", "../other").ok();
        project.skill("install", "-g").ok();
        assertThat(sandbox.home().installed()).containsExactly("x", "y", "z");
    }

    @Test
    void aProjectCanInstallItself() {
        project.write("SKILL.md", MINE).skill("add", ".").ok();
        String lock = project.read("skill.lock");
        project.skill("update").ok();
        assertThat(project.read("skill.lock")).isEqualTo(lock);
        assertThat(project.list(".agents/skills/x")).containsExactly("SKILL.md");
    }

    @Test
    void handWrittenSkillsInTheStoreAreLinkedAndOtherwiseLeftAlone() {
        project.write(".agents/skills/Mine/SKILL.md", MINE)
                .skill("add", "../kit")
                .ok();
        project.skill("remove", "kit").ok();
        assertThat(project.read(".claude/skills/Mine/SKILL.md")).isEqualTo(MINE);
        project.delete(".agents/skills/Mine").skill("install").ok();
        assertThat(project.list(".claude/skills")).isEmpty();
    }

    @Test
    void agentsAreDetectedOnceAndThenChangeOnlyWhenAsked() {
        project.write(".cursor/rules/a.mdc", "")
                .write("GEMINI.md", "")
                .skill("add", "../kit")
                .ok()
                .says("for Cursor, Gemini CLI");
        assertThat(project.exists(".gemini")).isFalse();
        project.write("CLAUDE.md", "").skill("update").ok();
        assertThat(project.exists(".claude")).isFalse();
        project.skill("agents", "add", "copilot").ok();
        assertThat(project.list(".github/skills")).containsExactly("x", "y");
        project.addToManifest("\"links\": \"all\"")
                .skill("agents", "remove", "cursor", "github-copilot")
                .ok();
        assertThat(project.list(".gemini/skills")).containsExactly("x", "y");
        assertThat(project.list(".cursor")).containsExactly("rules");
        assertThat(project.exists(".github")).isFalse();
    }
}
