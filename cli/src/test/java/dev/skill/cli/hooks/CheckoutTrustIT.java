package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Personal hooks fire in every folder, so they must not run what a fresh clone approves for itself. */
class CheckoutTrustIT extends SandboxTest {
    private int turns;

    @BeforeEach
    void commitAnApprovedCheck() {
        CommandPackages.withManifest(sandbox, "tool", """
                "checks": {"c": {"phase": "lint", "files": ["*.txt"], "run": ["touch", "ran"]}}""");
        project.skill("install", "../tool", "--agent", "claude-code", "--yes").ok();
        project.skill("approve", "tool", "--yes").ok();
        project.git("init", "--quiet");
        project.git("add", "--force", ".agents");
        project.commit();
    }

    private boolean runsInATurn(Folder folder, String agent) {
        folder.delete("ran").skillReading("{}", "hook", agent, "start").ok();
        folder.write("a.txt", "turn " + turns++)
                .skillReading("{}", "hook", agent, "stop")
                .ok();
        return folder.exists("ran");
    }

    @ParameterizedTest
    @ValueSource(strings = {"install", "ci", "approve", "approve tool"})
    void aFreshClonesCheckWaitsUntilTheUserHasRunACommandThere(String command) {
        project.skill("hooks", "install", "-g", "claude-code").ok();
        Folder clone = project.cloneTo("clone");
        clone.skill("install", "--dry-run").ok();
        assertThat(runsInATurn(clone, "claude-code")).isFalse();
        assertThat(clone.skill("hooks", "stats").ok().out()).contains("personal hooks");
        clone.skill(command.split(" ")).ok();
        assertThat(runsInATurn(clone, "claude-code")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"claude-code", "codex", "cursor", "gemini-cli", "github-copilot", "opencode"})
    void aClonesOwnHooksDoNotVouchForIt(String agent) {
        project.skill("hooks", "install", agent).ok();
        project.commit();
        Folder clone = project.cloneTo("clone");
        assertThat(runsInATurn(clone, agent)).isTrue();
        project.skill("hooks", "install", "-g", agent).ok();
        assertThat(runsInATurn(clone, agent)).isFalse();
        assertThat(runsInATurn(project, agent)).isTrue();
    }

    @Test
    void anotherCloneInTheSamePlaceIsNotTrusted() {
        project.skill("hooks", "install", "-g", "claude-code").ok();
        project.cloneTo("clone").skill("ci").ok();
        sandbox.folder("clone").delete("");
        assertThat(runsInATurn(project.cloneTo("clone"), "claude-code")).isFalse();
    }

    @Test
    void globalChecksUseProgramsThatTheUserInstalledButNotCommittedOnes() {
        project.skill("install", "-g", "../tool", "--agent", "claude-code", "--yes")
                .ok();
        project.skill("approve", "-g", "tool", "--yes").ok();
        project.skill("hooks", "install", "-g", "claude-code").ok();
        Folder other = sandbox.folder("other");
        other.commit();
        other.script("node_modules/.bin/touch", "echo > own");
        assertThat(runsInATurn(other, "claude-code")).isFalse();
        assertThat(other.exists("own")).isTrue();
        other.delete("own").commit();
        assertThat(runsInATurn(other, "claude-code")).isTrue();
        assertThat(other.exists("own")).isFalse();
    }
}
