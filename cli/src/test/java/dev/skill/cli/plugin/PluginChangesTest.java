package dev.skill.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plugins that are updated, patched, disabled or trimmed after their install. */
class PluginChangesTest extends SandboxTest {
    private Folder market;

    @BeforeEach
    void createMarketplace() {
        market = sandbox.folder("market.git").write(".claude-plugin/marketplace.json", """
                {"name": "acme", "plugins": [{"name": "review", "source": "./review"}, {"name": "ship", "source": "./ship"}]}""");
        market.write("review/agents/critic.md", subagent("critic"))
                .write("review/agents/editor.md", subagent("editor"))
                .write("ship/agents/pilot.md", subagent("pilot"));
        release("1.0.0");
    }

    private static String subagent(String name) {
        return "---\nname: " + name + "\ndescription: Helps.\ntools: Read\n---\nHelp.\n";
    }

    private void release(String version) {
        market.write("review/.claude-plugin/plugin.json", "{\"name\": \"review\", \"version\": \"" + version + "\"}")
                .commit();
        market.git("tag", "v" + version);
    }

    private Run add(String ref, String plugin) {
        return project.skill("add", market.url() + ref, "-a", "claude-code", "codex", "--plugin", plugin)
                .ok();
    }

    @ParameterizedTest
    @CsvSource({"#v1.0.0, #v2.0.0", "#semver:^1.0.0, #semver:^2.0.0"})
    void latestMovesTheMarketplacesTagOrRange(String before, String after) {
        add(before, "review");
        assertThat(project.skill("outdated", "--json").rows("packages", "name")).isEmpty();
        release("2.0.0");

        assertThat(project.skill("outdated", "--json").rows("packages", "wanted", "latest"))
                .containsExactly("1.0.0 2.0.0");
        project.skill("update", "--latest").ok().says("review 1.0.0 -> 2.0.0");
        assertThat(project.read("skill.json")).contains("plugin:review@" + market.url() + after);
        assertThat(project.skill("outdated", "--json").rows("packages", "name")).isEmpty();
        project.skill("verify").ok();
    }

    @Test
    void aPluginThatChangesUnderOneVersionIsShownWithItsCommits() {
        add("", "review");
        String old = "1.0.0 (" + market.git("rev-parse", "--short=7", "HEAD") + ")";
        String now = "1.0.0 ("
                + market.write("review/agents/new.md", subagent("new")).commit().substring(0, 7) + ")";

        assertThat(project.skill("outdated").out()).contains(old + "  " + now);
        project.skill("update").ok().says(old + " -> " + now, "adds the subagent new");
    }

    @Test
    void aPluginThatTheNewerMarketplaceDroppedStaysAtItsTag() {
        add("#v1.0.0", "ship");
        market.write(".claude-plugin/marketplace.json", """
                {"name": "acme", "plugins": [{"name": "review", "source": "./review"}]}""");
        release("2.0.0");

        project.skill("update", "--latest").ok().says("Up to date");
    }

    @Test
    void anInstallTellsOnlyOfThePluginsAndPartsThatItChanges() {
        add("", "review").says("cannot enforce", "`critic`", "Linked 1 plugin for");
        assertThat(add("", "ship").err()).contains("`pilot`").doesNotContain("critic");
        project.skill("remove", "editor").ok().says("removes the subagent editor");
    }

    @Test
    void aSubagentIsPatchedByItsOwnNameAndTheListMarksItsPlugin() {
        add("", "review");
        project.skill("patch", "critic").refused("no-edits").says("`.agents/packages/review`", "made from those");
        project.write(".agents/packages/review/agents/critic.md", subagent("critic") + "Be kind.\n");

        project.skill("patch", "critic").ok();
        assertThat(project.read(".codex/agents/critic.toml")).contains("Be kind.");
        project.skill("disable", "review").ok();
        assertThat(project.skill("list").ok().out()).contains("(patched, disabled)");
    }

    @Test
    void hintsAboutGlobalPackagesStayGlobal() {
        project.skill("add", "-g", market.url(), "--plugin", "review").ok();
        sandbox.home().write(".agents/packages/review/agents/critic.md", "edited");

        project.skill("verify", "-g").exits(1).says("`skill patch review -g`");
    }
}
