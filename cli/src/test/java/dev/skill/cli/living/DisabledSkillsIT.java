package dev.skill.cli.living;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.RealAgents;
import dev.skill.cli.testing.SandboxTest;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the real agents send to their model, once a committed skill is disabled. */
class DisabledSkillsIT extends SandboxTest {
    @ParameterizedTest
    @ValueSource(strings = {"codex", "copilot", "gemini", "opencode"})
    void theModelIsNotToldOfADisabledSkillAndIsOfALinkedOne(String agent) {
        Folder kit = sandbox.folder("kit").withSkill("kept-probe", "one").withSkill("unwanted-probe", "one");
        kit.commit();
        project.skill("add", kit.url(), "-a", "claude-code", "codex", "github-copilot", "gemini-cli", "opencode")
                .ok();
        project.commit();
        sandbox.home()
                .write(".gemini/settings.json", "{\"security\": {\"auth\": {\"selectedType\": \"gemini-api-key\"}}}");
        sandbox.folder("draft").withSkill("draft-probe", "one");

        project.skill("disable", "unwanted-probe", "--yes").ok();
        assertThat(project.git("status", "--porcelain")).isEmpty();
        project.skill("link", "../draft").ok();

        Path script = Interop.checkout().resolve("cli/src/test/resources/dev/skill/cli/living/first-request.mjs");
        String request = project.exec(Argv.of(Interop.LOOPBACK_ONLY, "node", script, agent, RealAgents.program(agent)))
                .ok()
                .out();
        // Codex lists skills by path alone, and Gemini also shows the project's folders, so names alone do not tell.
        String entry = agent.equals("codex") ? "%s-probe/SKILL.md" : "Use when testing %s-probe";
        assertThat(request)
                .contains(entry.formatted("kept"), entry.formatted("draft"))
                .doesNotContain(entry.formatted("unwanted"));
    }
}
