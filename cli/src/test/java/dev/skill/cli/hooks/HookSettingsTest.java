package dev.skill.cli.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HookSettingsTest extends SandboxTest {
    private static final String USERS = """
            {
            \t// mine
            \t"model": "opus",
            \t"hooks": {"Stop": [{"hooks": [{"type": "command", "command": "say done"}]}], "PostToolUse": [ ]}
            }""";

    @BeforeEach
    void chooseAgents() {
        project.write("skill.json", "{\"agents\": [\"codex\", \"windsurf\"]}");
    }

    private JsonNode json(String file) {
        return project.json(file).node();
    }

    @Test
    void theHelpNamesTheAgentsThatHaveHooks() {
        for (String[] command : new String[][] {{"hook", "--help"}, {"hooks", "install", "--help"}}) {
            assertThat(project.skill(command).ok().out())
                    .containsIgnoringWhitespaces("claude-code, codex, cursor, gemini-cli, github-copilot, opencode");
        }
    }

    @Test
    void eachAgentGetsItsOwnFormat() {
        project.skill("hooks", "install", "--all").ok();
        assertThat(json(".claude/settings.json")
                        .at("/hooks/PostToolUse/0/matcher")
                        .asText())
                .isEqualTo("Edit|Write");
        assertThat(json(".codex/hooks.json").fieldNames()).toIterable().containsExactly("hooks");
        assertThat(json(".gemini/settings.json")
                        .at("/hooks/AfterAgent/0/hooks/0/timeout")
                        .asInt())
                .isEqualTo(600_000);
        assertThat(json(".cursor/hooks.json").at("/version").asInt()).isEqualTo(1);
        assertThat(json(".cursor/hooks.json").at("/hooks/stop/0/command").asText())
                .startsWith("agent-skill hook cursor stop");
        assertThat(json(".github/hooks/skill.json")
                        .at("/hooks/agentStop/0/bash")
                        .asText())
                .startsWith("agent-skill hook github-copilot stop");
        assertThat(project.read(".opencode/plugins/skill.js")).contains("session.idle");
        assertThat(project.skill("hooks", "list", "--json")
                        .ok()
                        .json()
                        .get("agents")
                        .items())
                .hasSize(6)
                .allMatch(agent -> agent.get("events").strings().equals(List.of("start", "edit", "stop")));
    }

    @Test
    void theCommandSucceedsWhereAgentSkillIsMissing() {
        project.skill("hooks", "install", "gemini").ok();
        String command = json(".gemini/settings.json")
                .at("/hooks/AfterAgent/0/hooks/0/command")
                .asText();
        sandbox.set("PATH", sandbox.folder("empty").path().toString());
        assertThat(project.exec("/bin/sh", "-c", command).ok().out()).isEmpty();
    }

    @Test
    void installIsForTheProjectsAgentsAndChangesNothingTheSecondTime() {
        project.skill("hooks", "install").ok().says("Codex", "/hooks");
        assertThat(project.list(".")).containsExactly(".codex", "skill.json");
        assertThat(project.skill("hooks", "install", "--json")
                        .ok()
                        .json()
                        .get("changed")
                        .items())
                .isEmpty();
        project.skill("hooks", "install", "windsurf").refused("no-hooks");
    }

    @Test
    void removeDeletesWhatWeCreatedAndKeepsAnEmptyFolderOfTheUsers() {
        project.in(".cursor");
        project.skill("hooks", "install", "--all").ok();
        project.skill("hooks", "remove").ok();
        assertThat(project.list(".")).containsExactly(".cursor", "skill.json");
    }

    static Stream<byte[]> savedForms() {
        return Stream.of(
                USERS.getBytes(UTF_8),
                USERS.replace("\n", "\r\n").getBytes(UTF_8),
                ("\uFEFF" + USERS).getBytes(UTF_8),
                USERS.getBytes(StandardCharsets.UTF_16),
                "{ }".getBytes(UTF_8),
                "{\"hooks\":null}".getBytes(UTF_8),
                new byte[0]);
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void removeGivesBackTheOriginalBytes(byte[] original) {
        project.write(".claude/settings.json", original).write(".cursor/hooks.json", original);
        SortedMap<String, String> before = project.snapshot();
        project.skill("hooks", "install", "claude", "cursor").ok();
        assertThat(project.read(".claude/settings.json")).contains("agent-skill hook claude-code stop");
        project.skill("hooks", "remove").ok();
        assertThat(project.snapshot()).isEqualTo(before);
    }

    @Test
    void laterEditsOfTheUsersSurviveRemoval() {
        project.write(".claude/settings.json", USERS);
        project.skill("hooks", "install", "claude").ok();
        assertThat(json(".claude/settings.json")
                        .at("/hooks/Stop/0/hooks/0/command")
                        .asText())
                .isEqualTo("say done");
        project.write(
                ".claude/settings.json", project.read(".claude/settings.json").replace("opus", "haiku"));
        project.skill("hooks", "remove").ok();
        assertThat(project.read(".claude/settings.json"))
                .contains("// mine", "haiku", "say done")
                .doesNotContain("agent-skill", "UserPromptSubmit");
    }

    @Test
    void aHookOfTheUsersInOurGroupStays() {
        project.write(".codex/hooks.json", """
                {"hooks": {"Stop": [{"hooks": [{"command": "agent-skill hook codex stop; exit 0"}, {"command": "mine"}]}]}}""");
        project.skill("hooks", "remove").ok();
        assertThat(Json.compact(json(".codex/hooks.json")))
                .isEqualTo("{\"hooks\":{\"Stop\":[{\"hooks\":[{\"command\":\"mine\"}]}]}}");
    }

    @Test
    void aTeammateCanRemoveWhatWasCommitted() {
        project.skill("hooks", "install", "--all").ok();
        project.commit();
        Folder clone = project.cloneTo("clone");
        clone.skill("hooks", "remove").ok();
        assertThat(clone.list(".")).containsExactly(".git", "skill.json");
    }

    @Test
    void oneBrokenFileLeavesEveryFileAlone() {
        project.write(".gemini/settings.json", "{\"theme\": ");
        SortedMap<String, String> before = project.snapshot();
        project.skill("hooks", "install", "--all").refused("invalid-json").says(".gemini/settings.json");
        assertThat(project.snapshot()).isEqualTo(before);
    }

    @Test
    void aLinkOutOfTheProjectIsNotWrittenThrough() {
        Folder outside = sandbox.folder("outside");
        project.link(".codex", "../outside");
        project.skill("hooks", "install").refused("bad-layout");
        assertThat(outside.list(".")).isEmpty();
    }

    @Test
    void aPluginOfTheUsersIsNeitherReplacedNorDeleted() {
        project.write(".opencode/plugins/skill.js", "// mine");
        project.skill("hooks", "install", "opencode").refused("in-the-way");
        project.delete(".opencode").skill("hooks", "install", "opencode").ok();
        project.write(".opencode/plugins/skill.js", project.read(".opencode/plugins/skill.js") + "// more\n");
        project.skill("hooks", "remove").ok().says("has been edited");
        assertThat(project.read(".opencode/plugins/skill.js")).endsWith("// more\n");
    }

    @Test
    void globalHooksGoToPersonalFiles() {
        sandbox.set("CODEX_HOME", sandbox.folder("codex").path().toString());
        project.skill("hooks", "install", "-g", "--all").ok();
        assertThat(sandbox.folder("codex").exists("hooks.json")).isTrue();
        assertThat(List.of(".claude/settings.json", ".copilot/hooks/skill.json", ".config/opencode/plugins/skill.js"))
                .allMatch(sandbox.home()::exists);
        project.skill("hooks", "remove", "-g").ok();
        assertThat(sandbox.home().list(".")).containsExactly(".local");
    }
}
