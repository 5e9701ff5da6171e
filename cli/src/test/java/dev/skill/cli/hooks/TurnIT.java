package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.checks.hooks.HookFolder;
import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Environment;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TurnIT extends SandboxTest {
    private static final String BAD = "FORBIDDEN\n";

    @BeforeEach
    void commitAnOldProblem() {
        CommandPackages.installLinter(project);
        sandbox.set("GIT_COMMITTER_DATE", "2020-01-01T00:00:00Z");
        project.write("old.txt", BAD).commit();
        sandbox.unset("GIT_COMMITTER_DATE");
    }

    private String hook(String agent, String event, String members) {
        String payload = "{\"session_id\": \"s/../1\"" + (members.isEmpty() ? "" : ", " + members) + "}";
        return project.skillReading(payload, "hook", agent, event).ok().out();
    }

    private void start() {
        assertThat(hook("codex", "start", "\"prompt\": \"go\"")).isEmpty();
    }

    private String stop(boolean continuing) {
        String answer = hook("codex", "stop", "\"stop_hook_active\": " + continuing);
        return answer.isEmpty()
                ? ""
                : Json.parse(answer, "answer").get("reason").string();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    claude   | "tool_input": {"file_path": "a.json"}                                      | /hookSpecificOutput/additionalContext
                    codex    | "tool_input": {"command": "*** Update File: b\\n*** Move to: a.json\\r\\n"} | /hookSpecificOutput/additionalContext
                    gemini   | "tool_input": {"content": {"path": "b"}, "file_path": "a.json"}            | /hookSpecificOutput/additionalContext
                    copilot  | "toolArgs": {"path": "a.json"}                                             | /additionalContext
                    copilot  | "toolArgs": "*** Begin Patch\\n*** Add File: a.json\\n+{"                  | /additionalContext
                    copilot  | "toolArgs": "{\\"path\\": \\"a.json\\"}"                                   | /additionalContext
                    cursor   | "file_path": "a.json"                                                      | /additional_context
                    opencode | "files": [null, "a.json"]                                                  | /additionalContext
                    """)
    void brokenDataIsReportedAtOnceInTheAgentsProtocol(String agent, String members, String pointer) {
        project.write("a.json", "{\n\"a\": }");
        JsonNode answer = Json.parse(hook(agent, "edit", members), "answer").node();
        assertThat(answer.size()).isEqualTo(1);
        assertThat(answer.at(pointer).asText()).contains("a.json:2");
        project.write("a.json", "{}");
        assertThat(hook(agent, "edit", members)).isEmpty();
    }

    @Test
    void aTurnIsFormattedAndToldOfAtMostFiveProblemsAFile() {
        start();
        project.write("a.txt", "FORBIDDEN  \n".repeat(7));
        assertThat(stop(false))
                .contains("7 problems", "a.txt:5:", "and 2 more", "Formatted")
                .doesNotContain("a.txt:6", "old.txt");
        assertThat(project.read("a.txt")).isEqualTo(BAD.repeat(7));
        project.write("a.txt", "fine\n");
        assertThat(stop(true)).isEmpty();
        assertThat(project.git("status", "--porcelain")).isEqualTo("?? a.txt");
    }

    @Test
    void theAnswerFitsWhatAgentsPassOn() {
        start();
        IntStream.range(0, 12)
                .forEach(i -> project.write(i + ".txt", ("FORBIDDEN " + "x".repeat(900) + "\n").repeat(5)));
        assertThat(stop(false)).contains("more files").hasSizeLessThan(10_000);
    }

    @Test
    void whatWasDirtyBeforeTheTurnIsNeitherBlamedNorFormattedEvenIfStashedOrCommitted() {
        project.write("mine.txt", "FORBIDDEN  \n").write("old.txt", BAD + BAD);
        start();
        project.git("stash", "--include-untracked");
        project.git("stash", "pop");
        project.write("new.txt", BAD).commit();
        assertThat(stop(false)).contains("new.txt").doesNotContain("mine.txt", "old.txt");
        assertThat(project.read("mine.txt")).isEqualTo("FORBIDDEN  \n");
    }

    @Test
    void olderCommitsThatTheTurnBringsInAreNotItsOwn() {
        sandbox.set("GIT_COMMITTER_DATE", "2020-01-02T00:00:00Z");
        project.git("switch", "--create", "other");
        project.write("theirs.txt", BAD).commit();
        project.git("switch", "main");
        start();
        project.git("merge", "other");
        assertThat(stop(false)).isEmpty();
    }

    @Test
    void withoutGitTheTurnsChangesAreStillFound() {
        project.delete(".git");
        start();
        project.write("sub/a.txt", BAD);
        assertThat(stop(false)).contains("sub/a.txt").doesNotContain("old.txt");
    }

    @Test
    void withoutAStartRecentChangesAndNotedEditsCount() throws IOException {
        project.write("stale.txt", BAD).write("noted.txt", BAD).write("shell.txt", BAD);
        for (String file : List.of("stale.txt", "noted.txt")) {
            Files.setLastModifiedTime(
                    project.path().resolve(file), FileTime.from(Instant.now().minusSeconds(3600)));
        }
        assertThat(hook("codex", "edit", "\"tool_input\": {\"file_path\": \"noted.txt\"}"))
                .isEmpty();
        assertThat(stop(false)).contains("noted.txt", "shell.txt").doesNotContain("stale.txt", "old.txt");
    }

    @Test
    void aSecondFiringOrAModelThatGivesUpIsLetStop() {
        start();
        project.write("a.txt", BAD);
        assertThat(stop(false)).isNotEmpty();
        assertThat(stop(false)).isEmpty();
        assertThat(stop(true)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aModelThatNeverSucceedsIsSentBackThreeTimesATurn(boolean agentSaysItContinues) {
        start();
        project.write("a.txt", BAD);
        int told = 0;
        for (String reason = stop(false); !reason.isEmpty() && told < 9; reason = stop(agentSaysItContinues)) {
            assertThat(reason).contains("a.txt");
            project.write("other.txt", "try " + ++told + "\n");
            if (!agentSaysItContinues) {
                hook("codex", "start", "\"prompt\": " + Json.quote(reason));
            }
        }
        assertThat(told).isEqualTo(3);
        start();
        project.write("b.txt", BAD);
        assertThat(stop(false)).contains("b.txt").doesNotContain("a.txt");
    }

    @Test
    void claudesHookAnswersAsItsCallerUnlessThatHasItsOwn() {
        String cursor = "\"cursor_version\": \"3\", \"status\": \"completed\"";
        start();
        project.write("a.txt", BAD);
        assertThat(hook("claude-code", "stop", cursor)).startsWith("{\"followup_message\":");

        project.skill("hooks", "install", "cursor", "copilot").ok();
        project.write("b.txt", BAD);
        assertThat(hook("claude-code", "stop", cursor)).isEmpty();
        sandbox.set("COPILOT_PROJECT_DIR", project.path().toString());
        assertThat(hook("claude-code", "stop", "")).isEmpty();
        assertThat(hook("copilot", "stop", "")).startsWith("{\"decision\":\"block\"");
    }

    @Test
    void anInterruptedTurnIsLeftAlone() {
        start();
        project.write("a.txt", BAD);
        assertThat(hook("cursor", "stop", "\"status\": \"aborted\"")).isEmpty();
    }

    @Test
    void pathsCountFromWhereTheAgentWorks() {
        start();
        project.write("sub/a.txt", BAD);
        assertThat(hook("codex", "stop", "\"cwd\": " + Json.quote(project.path() + "/sub")))
                .contains("\\na.txt:1");
    }

    @Test
    void claudeCodeStaysWithItsProjectWhereverTheModelGoes() {
        sandbox.set("CLAUDE_PROJECT_DIR", project.path().toString());
        project.write("sub/skill.json", "{}");
        start();
        for (String folder : List.of("sub", "..")) {
            project.write("a.txt", "FORBIDDEN " + folder + "\n");
            assertThat(hook("claude", "stop", "\"cwd\": " + Json.quote(folder))).contains("a.txt:1");
        }
    }

    @Test
    void aRepositoryWithoutAManifestGetsTheGlobalChecks() {
        project.skill("install", "-g", sandbox.folder("words").path().toString(), "--yes")
                .ok();
        project.skill("approve", "-g", "words", "--yes").ok();
        project = sandbox.folder("plain");
        project.commit();
        start();
        project.write("a.txt", BAD);
        assertThat(stop(false)).contains("a.txt:1");
    }

    @Test
    void ourFailuresAreLoggedAndNeverBlock() {
        assertThat(project.skillReading("{\"cwd\": ", "hook", "gemini", "edit")
                        .ok()
                        .out())
                .isEmpty();
        project.skill("hook", "unknown", "stop").ok().says("error[usage]");
        start();
        project.write("a.txt", BAD).write("skill.lock", "{");
        assertThat(stop(false)).isEmpty();
        JsonValue stats = project.skill("hooks", "stats", "--json").ok().json();
        assertThat(List.of(stats.get("runs").integer(0), stats.get("failures").integer(0)))
                .containsExactly(3L, 2L);
        assertThat(project.skill("hooks", "stats").ok().out()).contains("Last failure", "skill.lock");
        sandbox.folder("project2").skill("hooks", "stats").ok().says("No hook has run");
    }

    @Test
    void theNotesAreInTheStateFolder() {
        for (String state : List.of("", "relative", "/state")) {
            Environment environment =
                    sandbox.set("XDG_STATE_HOME", state).home().environment();
            assertThat(HookFolder.of(environment).path().getParent()).isEqualTo(environment.stateFolder());
        }
    }
}
