package dev.skill.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The 91 plugins that wshobson/agents holds itself, in one project with the six main agents. */
class PluginCorpusIT extends SandboxTest {
    @Test
    void allInstallVerifyRestoreInACloneAndLeaveNoTrace() {
        Folder market = sandbox.folder("market.git");
        market.exec(
                        "tar",
                        "--no-same-owner",
                        "--strip-components=1",
                        "-xzf",
                        Interop.data("plugins/wshobson-plugins.tar.gz").toString())
                .ok();
        market.commit();
        String[] plugins = market.list("plugins").toArray(String[]::new);
        assertThat(plugins).hasSize(91);

        Run added = project.skill(Argv.of(
                        "add",
                        market.url(),
                        "--yes",
                        "-a",
                        "claude-code",
                        "codex",
                        "cursor",
                        "gemini-cli",
                        "github-copilot",
                        "opencode",
                        "--plugin",
                        plugins))
                .ok();
        assertThat(added.err()).doesNotContain("skipped");
        assertThat(project.installed()).hasSize(181 + 105);
        for (String folder : List.of(".claude", ".codex", ".gemini", ".opencode")) {
            assertThat(project.list(folder + "/agents")).as(folder).hasSize(202);
        }
        project.skill("approve", "protect-mcp", "review-agent-governance", "--yes")
                .ok();
        project.skill("verify", "--strict").ok();

        Folder clone = sandbox.folder("clone")
                .write("skill.json", project.read("skill.json"))
                .write("skill.lock", project.read("skill.lock"));
        clone.skill("ci").ok();
        assertThat(shared(clone)).isEqualTo(shared(project));

        project.commit();
        Folder committed = project.cloneTo("committed");
        committed.skill("verify", "--strict").ok();
        for (Folder each : List.of(project, committed)) {
            each.skill(Argv.of("remove", plugins)).ok();
            assertThat(shared(each).keySet()).containsOnly("skill.json", "skill.lock", ".agents/.gitignore");
            assertThat(each.list(".")).containsOnly("skill.json", "skill.lock", ".agents", ".git");
        }
    }

    private static Map<String, String> shared(Folder folder) {
        Map<String, String> files = folder.snapshot();
        files.keySet().removeIf(path -> path.startsWith(".agents/.local/"));
        return files;
    }
}
