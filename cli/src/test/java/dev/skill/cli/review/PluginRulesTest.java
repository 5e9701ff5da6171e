package dev.skill.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where plugins' rules go. What each agent loads is judged by {@code context}, which shares no code with the placing. */
class PluginRulesTest extends ContextFixture {
    private Folder plugin(String text) {
        return sandbox.folder("kit")
                .write(".cursor-plugin/plugin.json", "{\"name\": \"kit\"}")
                .write("rules/tone.mdc", "---\nalwaysApply: true\n---\n" + text + "\n")
                .write("rules/types.mdc", "---\nglobs: *.{ts,tsx}\n---\nSCOPED-TEXT\n");
    }

    private void install(String agents) {
        project.skill(Argv.of("install", "../kit", "--plugin", "kit", "--yes", "--agent", agents.replace(' ', ',')))
                .ok();
    }

    @ParameterizedTest
    @CsvSource({
        "claude copilot cursor, ''",
        "codex gemini opencode, AGENTS.md",
        "claude codex cursor gemini copilot opencode, ''",
        "claude codex cursor gemini copilot opencode, CLAUDE.md",
        "codex opencode cursor, AGENTS.override.md",
        "gemini copilot, GEMINI.md"
    })
    void eachAgentLoadsARuleOnce(String agents, String usersFile) {
        plugin("ALWAYS-TEXT");
        if (!usersFile.isEmpty()) {
            project.write(usersFile, "Mine.\r\n");
        }
        install(agents);
        project.skill("verify").ok();
        for (String agent : agents.split(" ")) {
            JsonValue context = measure(project, agent).get("agents").items().get(0);
            List<String> texts = Stream.of("always", "onDemand")
                    .flatMap(when -> context.get(when).items().stream())
                    .map(item -> project.read(item.get("name").string()))
                    .toList();
            for (String rule : List.of("tone", "types")) {
                String text = rule.equals("tone") ? "ALWAYS-TEXT" : "SCOPED-TEXT";
                long whole = texts.stream().filter(file -> file.contains(text)).count();
                boolean pointedTo = texts.stream().anyMatch(file -> file.contains("the rule `" + rule + "` already"));
                assertThat(whole == 1 || (whole == 0 && pointedTo && agent.matches("codex|opencode")))
                        .as("%s has %s %d times", agent, rule, whole)
                        .isTrue();
            }
        }
        project.skill("remove", "kit").ok();
        assertThat(project.list("").stream().filter(name -> name.endsWith(".md")))
                .allSatisfy(name -> assertThat(name + project.read(name)).isEqualTo(usersFile + "Mine.\r\n"))
                .hasSize(usersFile.isEmpty() ? 0 : 1);
    }

    @Test
    void ruleFilesKeepThePathPatterns() {
        plugin("ALWAYS-TEXT");
        install("copilot cursor");
        assertThat(project.read(".cursor/rules/types.mdc"))
                .startsWith("---\nglobs: *.ts,*.tsx\nalwaysApply: false\n---\n");
        assertThat(project.read(".github/instructions/types.instructions.md"))
                .startsWith("---\napplyTo: \"*.ts,*.tsx\"\n---\n");
        project.skill("agents", "add", "claude").ok();
        assertThat(project.read(".claude/rules/types.md")).startsWith("---\npaths: [\"*.{ts,tsx}\"]\n---\n");
        assertThat(project.exists(".github/instructions/types.instructions.md")).isFalse();
    }

    @Test
    void anEditWithinABlockIsNotLostAndOneOutsideIsNoConcern() {
        plugin("FIRST");
        install("codex");
        project.write("AGENTS.md", "Above.\n\n" + project.read("AGENTS.md") + "\nBelow.\n");
        project.skill("verify").ok();
        project.write("AGENTS.md", project.read("AGENTS.md").replace("FIRST", "EDITED"));
        project.skill("verify").refused("modified");
        project.skill("remove", "kit").refused("modified");
        assertThat(project.read("AGENTS.md")).contains("EDITED");
        project.skill("remove", "kit", "--force").ok();
        assertThat(project.read("AGENTS.md")).isEqualTo("Above.\n\nBelow.\n");
        String backups = ".agents/.local/backups/";
        assertThat(project.read(backups + project.list(backups).get(0) + "/AGENTS.md"))
                .contains("EDITED");
    }

    @Test
    void contextListsClaudesCommandsAndPassesOverWhatItStrips() {
        project.write("CLAUDE.md", "Short.\n\n<!--\n" + "A remark. ".repeat(200) + "\n-->\n")
                .write(".claude/commands/ship.md", "Ship it.\n")
                .write(".claude/commands/quiet.md", "---\ndisable-model-invocation: yes\n---\nHush.\n");
        JsonValue claude = measure(project, "claude").get("agents").items().get(0);
        assertThat(claude.get("always").items())
                .anySatisfy(item -> assertThat(item.node().toString()).contains("\"1 skill\""))
                .allSatisfy(item -> assertThat(item.get("tokens").integer(0)).isBetween(1L, 20L));
        assertThat(measure(project, "cursor")
                        .get("agents")
                        .items()
                        .get(0)
                        .get("always")
                        .items()
                        .get(0)
                        .get("tokens")
                        .integer(0))
                .isGreaterThan(200);
    }
}
