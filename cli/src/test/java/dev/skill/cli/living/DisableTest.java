package dev.skill.cli.living;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.JsonValue;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DisableTest extends SandboxTest {
    private static final String CODEX = ".codex/config.toml";
    private static final String COPILOT = ".copilot/settings.json";
    private Folder kit;

    @BeforeEach
    void installAKit() {
        kit = sandbox.folder("kit").withSkill("alpha", "one").withSkill("beta", "one");
        kit.commit();
        project.skill(
                        "add",
                        kit.url(),
                        "-a",
                        "claude-code",
                        "codex",
                        "github-copilot",
                        "gemini-cli",
                        "opencode",
                        "cursor")
                .ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"kit", "alpha"})
    void whatIsAddedAgainWhileDisabledSaysSo(String name) {
        project.skill("disable", name).ok();
        project.skill("remove", "kit").ok();

        project.skill("add", kit.url()).ok().says("still disabled for you", "`skill enable " + name + "`");
        assertThat(project.skill("install").ok().err()).doesNotContain("still disabled");
    }

    @Test
    void whatGitDoesNotTrackIsLeftOutUntilItIsEnabled() {
        project.write(".gitignore", "skills/\n").commit();
        Map<String, String> before = project.snapshot();
        project.skill("disable", "alpha", "--dry-run").ok().says("Would disable `alpha`");
        assertThat(project.snapshot()).isEqualTo(before);

        assertThat(project.skill("disable", "alpha", "--json")
                        .ok()
                        .json()
                        .get("leftOut")
                        .strings())
                .containsExactly("alpha");
        project.skill("install").ok().says("Up to date");
        project.skill("verify", "--strict").ok();
        assertThat(project.installed()).containsExactly("beta");
        assertThat(project.list(".claude/skills")).containsExactly("beta");
        assertThat(project.git("status", "--porcelain")).isEmpty();
        assertThat(sandbox.home().exists(CODEX)).isFalse();
        assertThat(project.skill("list").out()).contains("alpha  (disabled)\n");
        assertThat(project.skill("diff").ok().out()).isEmpty();

        project.skill("enable", "alpha", "--offline").ok();
        assertThat(project.snapshot()).containsAllEntriesOf(before);
    }

    @Test
    void aCommittedSkillIsTurnedOffInEachAgentsOwnSettings() {
        project.commit();
        String mine = "# mine\nmodel = \"x\"\n";
        sandbox.home().write(CODEX, mine);

        project.skill("disable", "alpha")
                .ok()
                .says(
                        "Cursor still loads `alpha`: it has no personal setting",
                        "GitHub Copilot still loads `alpha`: its setting reaches all your projects");
        assertThat(project.read(".claude/settings.local.json")).contains("\"alpha\": \"off\"");
        assertThat(sandbox.home().read(CODEX))
                .isEqualTo(mine + "\n[[skills.config]]\npath = \"" + project.path()
                        + "/.agents/skills/alpha/SKILL.md\"\nenabled = false\n");
        assertThat(sandbox.home().exists(COPILOT)).isFalse();

        project.skillOnTerminal("y\n", "disable", "alpha").ok().says("in all your projects. Do that?");
        assertThat(sandbox.home().json(COPILOT).get("disabledSkills").strings()).containsExactly("alpha");
        assertThat(sandbox.home()
                        .json(".gemini/settings.json")
                        .get("skills")
                        .get("disabled")
                        .strings())
                .containsExactly("alpha");
        assertThat(sandbox.home().read(".config/opencode/opencode.json")).contains("\"alpha\": \"deny\"");
        project.skill("install").ok();
        project.skill("verify", "--strict").ok();
        assertThat(project.git("status", "--porcelain")).isEmpty();

        sandbox.home().write(CODEX, sandbox.home().read(CODEX) + "\n[later]\nkey = 1\n");
        project.skill("enable", "alpha").ok();
        assertThat(sandbox.home().read(CODEX)).isEqualTo(mine + "\n[later]\nkey = 1\n");
        assertThat(sandbox.home().exists(COPILOT)).isFalse();
        assertThat(project.exists(".claude/settings.local.json")).isFalse();
    }

    @Test
    void aSettingStaysWhileAnotherProjectWantsItOrTheUserMadeIt() {
        sandbox.home().write(COPILOT, "{\"disabledSkills\": [\"beta\"]}");
        project.commit();
        Folder other = project.cloneTo("other");
        project.skill("disable", "kit", "--yes").ok();
        other.skill("disable", "alpha", "--yes").ok();

        project.skill("enable", "kit").ok().says("GitHub Copilot still leaves out `alpha`");
        other.skill("enable", "alpha").ok();
        assertThat(sandbox.home().json(COPILOT).get("disabledSkills").strings()).containsExactly("beta");
    }

    @Test
    void aSkillThatAnUpdateAddsToADisabledPackageIsCommittedAndOff() {
        project.commit();
        project.skill("disable", "kit").ok();
        kit.withSkill("gamma", "one").commit();
        project.skill("update").ok();

        assertThat(sandbox.home().read(CODEX)).contains("gamma");
        project.commit();
        project.cloneTo("teammate").skill("verify").ok();
    }

    @Test
    void oneSkillOfADisabledPackageCanBeEnabled() {
        project.skill("disable", "kit").ok();
        assertThat(project.installed()).isEmpty();
        project.skill("enable", "beta").ok();
        assertThat(project.installed()).containsExactly("beta");
    }

    @Test
    void anEditIsNeverLostAndOnlyItsOwnSkillIsRefused() {
        project.write(".agents/skills/alpha/notes.md", "mine");
        assertThat(project.skill("list").out()).contains("alpha  (edited)\n");
        project.skill("disable", "alpha").refused("modified");
        project.skill("disable", "beta").ok();
        project.skill("disable", "alhpa").refused("not-installed");
        assertThat(project.read(".agents/skills/alpha/notes.md")).isEqualTo("mine");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void contextShowsTheSaving(boolean committed) {
        if (committed) {
            project.commit();
        }
        long before = claudesContext().get("alwaysTokens").integer(0);
        project.skill("disable", "alpha").ok();

        JsonValue after = claudesContext();
        assertThat(after.get("disabled").get("savedTokens").integer(0))
                .isPositive()
                .isEqualTo(before - after.get("alwaysTokens").integer(0));
        assertThat(project.skill("context", "-a", "claude-code").out()).contains("Saved by 1 disabled skill");
    }

    @Test
    void choicesThatARepositoryBringsAreRefused() {
        project.skill("disable", "alpha").ok();
        project.commit();
        project.git("add", "--force", ".agents/.local/personal.json");
        project.skill("verify").refused("bad-layout");
    }

    @Test
    void aGlobalSkillCanBeDisabled() {
        project.skill("add", "-g", kit.url()).ok();
        project.skill("disable", "-g", "alpha").ok();
        assertThat(sandbox.home().installed()).containsExactly("beta");
        project.skill("verify", "-g").ok();
    }

    private JsonValue claudesContext() {
        return project.skill("context", "-a", "claude-code", "--json")
                .json()
                .get("agents")
                .items()
                .get(0);
    }
}
