package dev.skill.cli.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code doctor} and {@code context} find an agent's skills in the same folders, which are those that the agent reads. */
class AgentFoldersTest extends SandboxTest {
    private static final List<String> PLACES = Stream.of(
                    ".agents",
                    ".claude",
                    ".codex",
                    ".config/opencode",
                    ".copilot",
                    ".cursor",
                    ".gemini",
                    ".github",
                    ".grok",
                    ".opencode",
                    "moved",
                    "moved/.agents",
                    "moved/.gemini",
                    "moved/opencode")
            .map(place -> place + "/skills")
            .toList();

    @ParameterizedTest
    @CsvSource({
        "claude-code, , .claude",
        "codex, , .agents .codex",
        "cursor, , .agents .claude .codex .cursor",
        "gemini-cli, , .agents .gemini",
        "github-copilot, , .agents .claude .github",
        "opencode, , .agents .claude .opencode .opencode/skill",
        "opencode, OPENCODE_DISABLE_CLAUDE_CODE_SKILLS, .agents .opencode .opencode/skill",
        "opencode, OPENCODE_DISABLE_EXTERNAL_SKILLS, .opencode .opencode/skill"
    })
    void inAProject(String agent, String variable, String folders) {
        if (variable != null) {
            sandbox.set(variable, "1");
        }
        project.write("skill.json", "{\"agents\": [\"" + agent + "\"]}");
        bothFind(project, agent, folders, "--json");
    }

    @ParameterizedTest
    @CsvSource({
        "claude-code, CLAUDE_CONFIG_DIR, moved",
        "codex, , .agents .codex",
        "codex, CODEX_HOME, .agents moved",
        "cursor, CLAUDE_CONFIG_DIR, .agents .claude .codex .cursor",
        "gemini-cli, GEMINI_CLI_HOME, moved/.agents moved/.gemini",
        "github-copilot, , .agents .copilot",
        "github-copilot, COPILOT_HOME, moved",
        "opencode, XDG_CONFIG_HOME, .agents .claude .opencode moved/opencode",
        "grok, GROK_HOME, moved"
    })
    void inTheHomeFolder(String agent, String variable, String folders) {
        if (variable != null) {
            sandbox.set(variable, sandbox.home().path().resolve("moved").toString());
        }
        sandbox.home().write(".agents/skill.json", "{\"agents\": [\"" + agent + "\"]}");
        bothFind(sandbox.home(), agent, folders, "--json", "-g");
    }

    /** Each folder gets a skill, which {@code context} lists, and a link to nowhere, which {@code doctor} reports. */
    private void bothFind(Folder root, String agent, String folders, String... options) {
        Stream.concat(PLACES.stream(), Stream.of(".opencode/skill"))
                .forEach(place -> root.write(place + "/own/SKILL.md", Folder.skillText(nameOf(place), "Text."))
                        .link(place + "/gone", "nowhere"));
        List<String> expected =
                Stream.of(folders.split(" ")).map(AgentFoldersTest::nameOf).toList();

        var context = project.skill(Argv.of("context", options))
                .json()
                .get("agents")
                .items()
                .get(0);
        assertThat(context.get("agent").string()).isEqualTo(agent);
        assertThat(context.get("onDemand").items().stream()
                        .map(item -> item.get("name").string()))
                .containsExactlyInAnyOrderElementsOf(expected);

        var checks = project.skill(Argv.of("doctor", "--offline", options))
                .json()
                .get("checks")
                .items();
        assertThat(checks.stream()
                        .filter(check ->
                                check.get("code").stringIfAny().orElse("").equals("dangling"))
                        .flatMap(check -> check.get("details").strings().stream())
                        .map(link -> nameOf(link.replace("/gone", ""))))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    private static String nameOf(String place) {
        return place.replaceAll("^~/|/skills$|\\.", "").replace('/', '-');
    }
}
