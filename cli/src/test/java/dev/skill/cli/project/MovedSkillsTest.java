package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Updates after upstream has moved or dropped a chosen skill's folder. */
class MovedSkillsTest extends SandboxTest {
    private Folder kit;
    private Folder other;

    @BeforeEach
    void releaseTwoRepositories() {
        sandbox.redirectGitHub();
        kit = sandbox.github("acme/kit").withSkill("alpha", "old").withSkill("beta", "");
        kit.commit();
        other = sandbox.github("acme/other").withSkill("gamma", "old");
        other.commit();
    }

    private void moveAlpha() {
        kit.delete("skills/alpha")
                .write("skills/tools/first/SKILL.md", Folder.skillText("alpha", "new"))
                .commit();
    }

    @Test
    void aPackageThatIsAFolderOfARepositoryIsFoundAgain() {
        project.skill("add", "acme/kit/skills/alpha").ok();
        moveAlpha();
        project.skill("update").ok().says("has moved to");
        assertThat(project.stored("alpha")).contains("new");
        assertThat(project.read("skill.json")).contains("skills/tools/first");
        project.delete(".agents").skill("install", "--frozen").ok();
    }

    @Test
    void aSkillChosenByItsPathIsFoundAgainAndKeepsItsNewName() {
        project.skill("add", "acme/kit", "--skill", "skills/alpha", "--as", "mine")
                .ok();
        kit.delete("skills/alpha")
                .write("tools/alpha/SKILL.md", Folder.skillText("alpha", "new"))
                .commit();
        project.skill("update").ok().says("`skills/alpha` has moved to `tools/alpha`");
        assertThat(project.installed()).containsExactly("mine");
        assertThat(project.stored("mine")).contains("new");
    }

    @Test
    void aFolderThatIsGoneHoldsBackOnlyItsOwnPackage() {
        project.skill("add", "acme/kit/skills/alpha", "acme/other").ok();
        kit.delete("skills/alpha").commit();
        other.withSkill("gamma", "new").commit();
        project.skill("update").ok().says("`alpha` is not updated", "`skill remove alpha`");
        assertThat(project.stored("gamma")).contains("new");
        assertThat(project.stored("alpha")).contains("old");
        project.skill("update", "alpha").refused("not-found").says("`skill remove alpha`");
    }

    @Test
    void aNamedSkillThatIsGoneHoldsBackOnlyItsOwnPackage() {
        project.skill("add", "acme/kit", "--skill", "alpha").ok();
        project.skill("add", "acme/other").ok();
        kit.delete("skills/alpha").commit();
        other.withSkill("gamma", "new").commit();
        project.skill("update").ok().says("`kit` is not updated", "`skill remove alpha`");
        assertThat(project.stored("gamma")).contains("new");
    }
}
