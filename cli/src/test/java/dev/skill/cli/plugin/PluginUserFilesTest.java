package dev.skill.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Files that the user adds to a plugin's folder, and that git ignores. */
class PluginUserFilesTest extends SandboxTest {
    private static final String ROOT = ".agents/packages/tools/";

    private Folder market;

    @BeforeEach
    void installAndSetUp() {
        market = sandbox.folder("market.git")
                .write(".claude-plugin/marketplace.json", """
                {"name": "acme", "plugins": [{"name": "tools", "source": "./tools"}]}""")
                .write("tools/hooks/hooks.json", """
                {"hooks": {"Stop": [{"hooks": [{"type": "command", "command": "sh ${CLAUDE_PLUGIN_ROOT}/go.sh"}]}]}}""")
                .write("tools/agents/critic.md", "---\nname: critic\ndescription: Helps.\n---\nHelp.\n")
                .write("tools/go.sh", "echo first");
        market.commit();
        project.write(".gitignore", ".env\nnode_modules/\n").commit();
        project.skill("add", market.url(), "-a", "claude-code", "--plugin", "tools")
                .ok();
        project.skill("approve", "tools", "-y").ok();
        project.write(ROOT + ".env", "KEY=1").write(ROOT + "node_modules/x/index.js", "");
    }

    @Test
    void theyBlockNothingAndSurviveAnUpdate() {
        for (String command : List.of("install", "ci", "verify")) {
            project.skill(command).ok();
        }
        assertThat(project.skill("diff", "tools").ok().out()).doesNotContain("KEY");
        project.skill("verify", "--strict").exits(1).says(ROOT + ".env");
        market.write("tools/go.sh", "echo second").commit();
        project.skill("update", "-y").ok();
        assertThat(project.read(ROOT + "go.sh")).isEqualTo("echo second");
        assertThat(project.read(ROOT + ".env")).isEqualTo("KEY=1");
        assertThat(project.exists(ROOT + "node_modules/x/index.js")).isTrue();
    }

    @Test
    void anyOtherAddedFileIsAnEdit() {
        project.write(ROOT + "notes.md", "mine").skill("verify").exits(1).says("notes.md");
    }

    @Test
    void removalSavesThem() {
        String backup = project.skill("remove", "tools", "--json")
                .ok()
                .rows("backups", "backup")
                .get(0);
        assertThat(project.read(backup + "/.env")).isEqualTo("KEY=1");
        assertThat(project.exists(ROOT)).isFalse();
    }

    @Test
    void approvedCommandsWaitUntilTheyAreConfirmed() {
        assertThat(project.skill("approve", "--json").ok().rows("packages", "standing"))
                .containsExactly("unconfirmed");
        project.skill("approve", "tools", "-y").ok();
        assertThat(project.skill("approve", "--json").ok().rows("packages", "standing"))
                .containsExactly("approved");
    }
}
