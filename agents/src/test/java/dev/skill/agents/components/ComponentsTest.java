package dev.skill.agents.components;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.Limits;
import dev.skill.core.json.Json;
import dev.skill.core.json.TomlReader;
import dev.skill.core.tree.Content;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ComponentsTest {
    private static final String REVIEWER = """
            ---
            description: Reviews: closely
            tools: Read, Grep, mcp__db__query
            model: haiku
            permissionMode: bypassPermissions
            hooks: {Stop: []}
            mcpServers: [db]
            ---
            Quote \""" and \\ in ${file}.
            """;

    private static Subagent read(String text) {
        return Subagent.read(Content.of(text), "agents/reviewer.md", Limits.STANDARD);
    }

    private static String written(String text, Dialect dialect) {
        return new SubagentFiles(read(text), dialect, new Shortfalls()).text();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CLAUDE   | tools: "Read, Grep, mcp__db__query"                                   | model: haiku
            GEMINI   | tools: ["read_file", "read_many_files", "grep_search", "mcp_db_query"] | model: flash-lite
            COPILOT  | tools: ["read", "search", "db/query"]                                 | name: reviewer
            CURSOR   | readonly: true                                                        | model: fast
            OPENCODE | bash: deny                                                            | mode: subagent
            CODEX    | Use only these tools                                                  | name = "reviewer"
            """)
    void aSubagentGetsEachAgentsNamesAndNoPrivilege(Dialect dialect, String tools, String other) {
        assertThat(written(REVIEWER, dialect))
                .contains(tools, other)
                .doesNotContain("permissionMode", "hooks", "mcpServers", "allow");
    }

    @ParameterizedTest
    @EnumSource(names = {"CLAUDE", "GEMINI", "COPILOT", "CURSOR", "OPENCODE"})
    void aSubagentThatMayOnlyReadStillMayNotWriteWhenReadFromAnotherDialect(Dialect dialect) {
        ToolList tools = read(written(REVIEWER, dialect)).tools();
        assertThat(List.of(AgentTool.READ, AgentTool.WRITE, AgentTool.EDIT))
                .filteredOn(tools::allows)
                .containsExactly(AgentTool.READ);
    }

    @Test
    void aPromptSurvivesTomlAndGeminisTemplates() {
        assertThat(TomlReader.parse(written(REVIEWER, Dialect.CODEX), "x")
                        .get("developer_instructions")
                        .string())
                .startsWith("Quote \"\"\" and \\ in ${file}.\n");
        assertThat(written(REVIEWER, Dialect.GEMINI)).contains("${ file }");
    }

    @Test
    void aFileSavedOnWindowsReadsTheSame() {
        Content saved = Content.of(REVIEWER.replace("\n", "\r\n").getBytes(UTF_16));
        assertThat(Subagent.read(saved, "agents/Reviewer.MD", Limits.STANDARD)).isEqualTo(read(REVIEWER));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Prose alone.                      | no frontmatter
            ---~name: a~Body.                 | no `---` line closes
            ---~name: a~---~                  | no instructions
            ---~tools: [Read, Grep~---~Body.  | not the name of a tool
            ---~tools: [[Read]]~---~Body.     | must be a single value
            """)
    void aMalformedSubagentGivesItsFileAndCause(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'))).hasMessageContainingAll("agents/reviewer.md", cause);
    }

    @Test
    void aCommandsSkillKeepsItsArgumentsAndTheseBytes() {
        Command command = Command.read(
                Content.of("---\nargument-hint: [name]\nhooks: {}\n---\n# Greet\nHello, $ARGUMENTS\n"),
                "commands/Say Hi.md",
                Limits.STANDARD);
        assertThat(command.asSkill().content("SKILL.md").orElseThrow().text()).isEqualTo("""
                ---
                name: say-hi
                description: "Greet"
                argument-hint: "[name]"
                disable-model-invocation: true
                ---

                > The arguments are what the user wrote after this command's name. If a dollar sign before the word \
                ARGUMENTS is still in the text below, it stands for all of them; before a digit, for one of them in order.

                # Greet
                Hello, $ARGUMENTS
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            CLAUDE  ~ {"PreToolUse": [{"matcher": "Bash", "hooks": [{"command": "${PLUGIN_ROOT}/x", "timeout": 5}]}]}
            GEMINI  ~ {"BeforeTool": [{"matcher": "Bash", "hooks": [{"command": "${extensionPath}/x", "timeout": 5000}]}]}
            CURSOR  ~ {"version": 1, "hooks": {"beforeShellExecution": [{"command": "./x", "timeout": 5}]}}
            COPILOT ~ {"hooks": {"preToolUse": [{"matcher": "Bash", "bash": "${COPILOT_PLUGIN_ROOT}/x", "timeoutSec": 5}]}}
            """)
    void hooksAreReadInEachDialectAndSurviveTheLock(Dialect dialect, String json) {
        List<PluginHook> hooks = PluginHook.read(Json.parse(json, "hooks.json"), cause -> {});
        assertThat(PluginHook.fromJson(Json.parse(Json.compact(PluginHook.toJson(hooks)), "lock")))
                .containsExactly(new PluginHook(
                        PluginEvent.PRE_TOOL_USE,
                        "Bash",
                        "",
                        "${CLAUDE_PLUGIN_ROOT}/x",
                        5,
                        dialect,
                        "",
                        Json.object()));
    }

    @Test
    void aHookThatCannotRunIsNamedAndTheRestAreKept() {
        List<String> skipped = new ArrayList<>();
        assertThat(PluginHook.read(Json.parse("""
                {"hooks": {"Stop": [{"hooks": [{"type": "prompt"}, {"command": "x"}]}, {"matcher": "(", "hooks": [{"command": "y"}]}],
                           "Never": [{"command": "z"}], "SessionEnd": 1}}""", "hooks.json"), skipped::add))
                .extracting(PluginHook::command)
                .containsExactly("x");
        assertThat(skipped).hasSize(4).allMatch(cause -> cause.startsWith("`hooks.json`: `hooks."));
    }
}
