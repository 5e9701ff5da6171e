package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An edit holds up the commands that are about its package, and no others. */
class EditsElsewhereTest extends InstalledKitFixture {
    private static final String EDITED = Folder.skillText("alpha", "mine");

    @BeforeEach
    void editAlpha() {
        project.write(".agents/skills/alpha/SKILL.md", EDITED);
        sandbox.folder("other").withSkill("gamma", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"add ../other", "agents add cursor", "remove beta"})
    void aCommandAboutSomethingElseKeepsTheEditAndSaysSo(String command) {
        project.skill(command.split(" ")).ok().says("`.agents/skills/alpha` differs from its source, and is kept");
        assertThat(project.stored("alpha")).isEqualTo(EDITED);
        project.skill("verify").refused("modified");
    }

    @ParameterizedTest
    @ValueSource(strings = {"install", "ci", "update", "update kit", "update beta", "remove alpha", "remove kit"})
    void aCommandAboutItsPackageIsRefused(String command) {
        project.skill(command.split(" ")).refused("modified");
        assertThat(project.stored("alpha")).isEqualTo(EDITED);
    }

    @Test
    void theEditComesThroughAnUpdateAsTheHintSays() {
        kit.withSkill("beta", "two").commit();
        project.commit();
        project.skill("update").refused("modified").says("`skill patch ");

        project.write("mine.patch", project.skill("diff").ok().out());
        project.skill("update", "--force").ok();
        project.git("apply", "mine.patch");

        assertThat(project.stored("alpha")).isEqualTo(EDITED);
        assertThat(project.stored("beta")).contains("two");
    }
}
