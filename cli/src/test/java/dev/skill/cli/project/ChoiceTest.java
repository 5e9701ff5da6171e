package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The choice of a package's skills, and what is said when it changes. */
class ChoiceTest extends SandboxTest {
    private Folder kit;

    @BeforeEach
    void releaseAKit() {
        kit = sandbox.folder("kit").withSkill("alpha", "").withSkill("beta", "").withSkill("gamma", "");
        kit.commit();
        kit.git("tag", "v1.0.0");
    }

    @Test
    void anotherVersionKeepsTheChoice() {
        project.skill("add", kit.url(), "-s", "alpha").ok();
        assertThat(project.skillOnTerminal("", "add", kit.url() + "#v1.0.0")
                        .ok()
                        .err())
                .doesNotContain("Which");
        assertThat(project.installed()).containsExactly("alpha");
    }

    @Test
    void thePickerMarksWhatIsInstalledAndEnterAddsNothing() {
        project.skill("add", kit.url(), "-s", "alpha").ok();
        project.skillOnTerminal("\n", "add", kit.url()).ok().says("1  *  alpha");
        assertThat(project.installed()).containsExactly("alpha");
        project.skillOnTerminal("3\n", "add", kit.url()).ok().says("adds gamma");
        assertThat(project.installed()).containsExactly("alpha", "gamma");
    }

    @Test
    void thePickerSearchesAndQuits() {
        String shown = project.skillOnTerminal("/GAM\nq\n", "add", kit.url())
                .refused("cancelled")
                .err();
        assertThat(shown.substring(shown.indexOf("Which?")))
                .contains("3  gamma")
                .doesNotContain("alpha");
        assertThat(project.snapshot()).isEmpty();
    }

    @Test
    void aSkillThatGoesIsNamed() {
        project.skill("add", kit.url()).ok();
        assertThat(project.skill("remove", "beta", "--dry-run").ok().out()).contains("removes beta");
        kit.delete("skills/gamma").withSkill("delta", "").commit();
        project.skill("update").ok().says("adds delta; removes gamma");
    }

    @Test
    void aChosenSkillThatANewReleaseLacksHasARemedy() {
        project.skill("add", kit.url(), "-s", "alpha", "beta").ok();
        kit.delete("skills/beta").commit();
        project.skill("update").refused("no-such-skill").says("`skill remove beta`");
        project.skill("remove", "beta").ok();
        project.skill("update").ok();
    }

    @Test
    void aRemovedPackageThatAnotherNeedsIsSaidToStay() {
        sandbox.folder("top")
                .withSkill("top", "")
                .write("skill.json", "{\"dependencies\": {\"kit\": \"" + kit.url() + "\"}}");
        project.skill("add", "../top", kit.url()).ok();
        project.skill("remove", "kit").ok().says("Saved `skill.json`", "`kit` stays installed", "top > kit");
    }

    @Test
    void copiesBecomeLinksAgain() {
        project.skill("add", kit.url(), "--copy").ok();
        project.skill("install", "--no-copy").ok();
        assertThat(project.path().resolve(".claude/skills/alpha")).isSymbolicLink();
        assertThat(project.read("skill.json")).doesNotContain("links");
    }

    @Test
    void anExceptionIsSavedAndNewSkillsKeepArriving() {
        project.skill("add", kit.url(), "--except", "beta", "skills/gamma").ok();
        assertThat(project.installed()).containsExactly("alpha");
        kit.delete("skills/gamma").withSkill("delta", "").commit();
        project.skill("update").ok();
        project.skill("add", kit.url()).ok();
        project.skill("ci").ok();
        assertThat(project.installed()).containsExactly("alpha", "delta");
    }

    @Test
    void namingAnExceptedSkillOrAllTakesTheExceptionBack() {
        project.skill("add", kit.url()).ok();
        project.skill("add", kit.url(), "--except", "beta", "gamma").ok();
        project.skill("add", kit.url(), "-s", "beta").ok();
        assertThat(project.installed()).containsExactly("alpha", "beta");
        project.skill("add", kit.url(), "-s", "*").ok();
        assertThat(project.installed()).containsExactly("alpha", "beta", "gamma");
        assertThat(project.read("skill.json")).doesNotContain("except", "beta");
    }

    @Test
    void removingOneOfAllSkillsSavesAnException() {
        project.skill("add", kit.url(), "--as", "beta=second").ok();
        project.skill("remove", "second").ok();
        kit.withSkill("delta", "").commit();
        project.skill("update").ok();
        assertThat(project.installed()).containsExactly("alpha", "delta", "gamma");
    }

    @Test
    void aMistypedExceptionOrOneThatLeavesNothingIsRefused() {
        project.skill("add", kit.url(), "--except", "betta")
                .refused("no-such-skill")
                .says("`beta`");
        assertThat(project.skill("add", kit.url(), "--except", "alpha", "beta", "gamma")
                        .err())
                .contains("leaves no skill");
        assertThat(project.snapshot()).isEmpty();
    }
}
