package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ImportPluginsTest extends ImportFixture {
    private static final String SUBAGENT = "---\nname: reviewer\ndescription: Reviews.\n---\n%s\n";

    private Folder market;
    private String installed;

    @BeforeEach
    void publishTwice() {
        market = sandbox.github("acme/market")
                .write(
                        ".claude-plugin/marketplace.json",
                        "{\"name\": \"acme\", \"plugins\": [{\"name\": \"kit\", \"source\": \"./plugins/kit\"}]}");
        market.in("plugins/kit")
                .withSkill("plan", "One.")
                .write(".claude-plugin/plugin.json", "{\"name\": \"kit\"}")
                .write("agents/reviewer.md", SUBAGENT.formatted("One."));
        installed = market.commit();
        market.write("plugins/kit/agents/reviewer.md", SUBAGENT.formatted("Two."))
                .commit();
    }

    @ParameterizedTest
    @ValueSource(strings = {"apm.yml", ".claude/settings.json"})
    void aSecondImportDoesNotUndoAnUpdate(String file) {
        market.git("tag", "v1.0.0", installed);
        market.git("tag", "v2.0.0");
        project.write(
                file,
                file.equals("apm.yml")
                        ? "targets: [claude]\ndependencies: {apm: ['acme/market/plugins/kit#v1.0.0']}\n"
                        : """
                {"enabledPlugins": {"kit@acme": true},
                 "extraKnownMarketplaces": {"acme": {"source": {"source": "github", "repo": "acme/market", "ref": "v1.0.0"}}}}""");
        project.skill("import").ok();
        project.skill("update", "--latest").ok();

        assertThat(project.skill("import", "--json").ok().rows("plugins", "name"))
                .isEmpty();
        assertThat(project.read(".claude/agents/reviewer.md")).contains("Two.");
    }

    @Test
    void claudeCodesEnabledPluginsMoveInAtTheirInstalledCommits() {
        String settings = """
                {"enabledPlugins": {"kit@acme": true, "off@acme": false, "lost@nowhere": true},
                 "extraKnownMarketplaces": {"acme": {"source": {"source": "github", "repo": "acme/market"}}}}""";
        project.write(".claude/settings.json", settings);
        sandbox.home().write(".claude/plugins/installed_plugins.json", """
                {"version": 2, "plugins": {"kit@acme": [{"scope": "project", "projectPath": "%s", "gitCommitSha": "%s"}]}}""".formatted(project.path(), installed));

        Run run = project.skill("import", "--json").says("enabledPlugins");

        assertThat(unmapped(run)).containsExactly("lost@nowhere");
        assertThat(run.rows("plugins", "source")).containsExactly("plugin:kit@github:acme/market");
        assertThat(project.read(".claude/agents/reviewer.md")).contains("One.");
        assertThat(project.read(".claude/settings.json")).isEqualTo(settings);
        assertThat(project.skill("import", "--json").rows("plugins", "name")).isEmpty();
        project.skill("verify").ok();
        project.skill("update", "--yes").ok();
        assertThat(project.read(".claude/agents/reviewer.md")).contains("Two.");
    }

    @Test
    void aMarketplaceThatOnlyTheHomeFolderKnowsIsFound() {
        sandbox.home()
                .write(".claude/settings.json", "{\"enabledPlugins\": {\"kit@acme\": true}}")
                .write(
                        ".claude/plugins/known_marketplaces.json",
                        "{\"acme\": {\"source\": {\"source\": \"git\", \"url\": \"https://github.com/acme/market.git\"}}}");

        project.skill("import", "-g").ok().says("1 skill and 1 plugin");

        assertThat(sandbox.home().read(".claude/agents/reviewer.md")).contains("Two.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "resolved_path = \"plugins/kit\""})
    void dotagentsPluginsMoveIn(String path) {
        project.write("agents.toml", "agents = [\"claude\"]\n[[plugins]]\nname = \"kit\"\nsource = \"acme/market\"\n")
                .write(
                        "agents.lock",
                        "[plugins.kit]\nsource = \"acme/market\"\nresolved_commit = \"" + installed + "\"\n" + path);

        assertThat(states(project.skill("import", "--json"))).isEqualTo(Map.of("plan", "installed"));

        assertThat(project.read(".claude/agents/reviewer.md")).contains("One.");
        becomeFreshClone();
        project.skill("ci").ok();
    }

    @Test
    void apmsAgentsPromptsAndInstructionsMoveInWithItsSkills() {
        sandbox.github("acme/team")
                .write("apm.yml", "name: team\nversion: 1.2.0\n")
                .write(".apm/skills/plan/SKILL.md", Folder.skillText("plan", "One."))
                .write(".apm/agents/reviewer.agent.md", SUBAGENT.formatted("One."))
                .write(".apm/prompts/ship.prompt.md", "---\ndescription: Ships.\n---\nShip it.\n")
                .write(".apm/instructions/java.instructions.md", "---\napplyTo: '**/*.java'\n---\nUse records.\n")
                .commit();
        copied("plan", "One.");
        project.write("apm.yml", "targets: [claude]\ndependencies: {apm: [acme/team]}\n")
                .write(".claude/agents/reviewer.md", SUBAGENT.formatted("As apm wrote it."));

        assertThat(states(project.skill("import", "--json"))).isEqualTo(Map.of("plan", "adopted"));

        assertThat(project.packages()).containsExactly("team 1.2.0");
        assertThat(project.installed()).containsExactly("plan", "ship");
        assertThat(project.read(".claude/rules/java.md")).contains("**/*.java", "Use records.");
        assertThat(project.list(".claude/agents")).containsExactly("reviewer.md");
        assertThat(project.read(".claude/agents/reviewer.md")).contains("As apm wrote it.");
        project.skill("install", "--force").ok();
        project.skill("verify").ok();
    }
}
