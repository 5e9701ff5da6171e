package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.JsonEditor;
import dev.skill.lockfile.Project;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApprovalTest extends SandboxTest {
    private static final String SCRIPTS = """
            "scripts": {"preinstall": ["sh", "setup.sh", "pre"], "postinstall": "sh setup.sh post"}""";

    private Folder scripted() {
        return CommandPackages.withManifest(sandbox, "tool", SCRIPTS)
                .write(
                        "setup.sh",
                        "echo \"$1 $(ls \"$SKILL_STORE_DIR\" 2>/dev/null)$SKILL_TOKEN\" >> \"$SKILL_PROJECT_DIR/ran\"\n");
    }

    private String standing() {
        return project.skill("approve", "--json")
                .ok()
                .rows("packages", "standing")
                .get(0);
    }

    @Test
    void yesOnInstallIsNotApproval() {
        scripted();
        project.skill("install", "../tool", "--yes")
                .ok()
                .says("the preinstall script, the postinstall script", "skill approve tool");
        assertThat(project.exists("ran")).isFalse();
        assertThat(project.skill("approve").ok().out()).contains("waiting", "sh setup.sh pre", "sh setup.sh post");
    }

    @Test
    void withNoTerminalItShowsTheCommandsAndRefuses() {
        scripted();
        project.skill("install", "../tool", "--yes").ok();
        SortedMap<String, String> before = project.snapshot();
        assertThat(project.skill("approve", "tool")
                        .refused("unapproved")
                        .says("--yes")
                        .out())
                .contains("sh setup.sh post");
        project.skillOnTerminal("n\n", "approve", "tool").refused("unapproved").says("sh setup.sh post", "[y/N]");
        assertThat(project.snapshot()).isEqualTo(before);
    }

    @Test
    void approvalRunsPendingScriptsOnceAndWithoutTheToken() {
        scripted();
        sandbox.set("SKILL_TOKEN", "secret");
        project.skill("install", "../tool", "--yes").ok();
        project.skillOnTerminal("y\n", "approve", "tool").ok();
        assertThat(project.skill("install").ok().err()).doesNotContain("warning");
        project.skill("approve", "tool").ok().says("already approved");
        project.skill("verify").ok();
        assertThat(project.read("ran")).isEqualTo("pre tool\npost tool\n");
    }

    @Test
    void aTeammateRunsApprovedScriptsAroundTheInstall() {
        scripted();
        project.skill("install", "../tool", "--yes").ok();
        project.skill("approve", "tool", "--yes").ok();
        project.write(".gitignore", "ran\n.agents/skills\n").commit();
        Folder clone = project.cloneTo("clone");
        clone.skill("install", "--dry-run").ok();
        assertThat(clone.exists("ran")).isFalse();
        clone.skill("ci").ok();
        assertThat(clone.read("ran")).isEqualTo("pre \npost tool\n");
    }

    @Test
    void approvalLapsesWithANewScript() {
        Folder tool = scripted();
        project.skill("install", "../tool", "--yes").ok();
        project.skill("approve", "tool", "--yes").ok();
        project.delete("ran");
        tool.withSkill("tool", "Third text.").write("setup.sh", tool.read("setup.sh") + "true\n");
        project.skill("update", "--yes").ok().says("changed since they were approved");
        assertThat(standing()).isEqualTo("lapsed");
        assertThat(project.exists("ran")).isFalse();
    }

    @Test
    void approvalLapsesWithTheCommandsAndWithTheOrigin() {
        CommandPackages.installLinter(project);
        Folder words = sandbox.folder("words");
        words.exec("cp", "-R", ".", "../fork").ok();
        words.write("skill.json", words.read("skill.json").replace("\"sh\"", "\"bash\""));
        project.skill("update", "--yes").ok();
        assertThat(standing()).isEqualTo("lapsed");

        project.skill("remove", "words").ok();
        project.skill("install", "../fork", "--yes").ok().says("not run: 2 checks");
        assertThat(standing()).isEqualTo("lapsed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lint.sh", "added.py"})
    void editedStoreFilesNeitherRunNorCanBeApproved(String file) {
        CommandPackages.installLinter(project);
        project.write("a.txt", "a\n").write(".agents/skills/words/" + file, "touch ran\n");
        project.skill("check", "a.txt");
        assertThat(project.exists("ran")).isFalse();
        assertThat(standing()).isEqualTo("edited");
        project.skill("approve", "words", "--yes").refused("modified");
    }

    @Test
    void revokingGivesBackTheManifestEvenAfterRemoval() {
        CommandPackages.linter(sandbox);
        project.skill("install", "../words", "--yes").ok();
        String manifest = project.read("skill.json");
        project.skill("approve", "words", "--yes").ok();
        project.skill("approve", "words", "--revoke").ok();
        assertThat(project.read("skill.json")).isEqualTo(manifest);

        project.skill("approve", "words", "--yes").ok();
        project.skill("remove", "words").ok();
        project.skill("approve", "words", "--revoke").ok();
        assertThat(project.read("skill.json")).doesNotContain("approved");
    }

    @Test
    void aFailingPreinstallStopsTheInstall() {
        CommandPackages.withManifest(sandbox, "tool", "\"scripts\": {\"preinstall\": \"echo no luck; exit 4\"}");
        project.skill("install", "../tool", "--yes").ok();
        project.skill("approve", "tool", "--yes").refused("script-failed").says("exit code 4", "  no luck");
        project.delete(".agents/skills");
        project.skill("install").refused("script-failed");
        assertThat(project.installed()).isEmpty();
    }

    @Test
    void aScriptIsEndedAtItsTimeout() {
        CommandPackages.withManifest(sandbox, "tool", "\"scripts\": {\"postinstall\": [\"sleep\", \"600\"]}");
        sandbox.set("SKILL_SCRIPT_TIMEOUT", "1");
        project.skill("install", "../tool", "--yes").ok();
        project.skill("approve", "tool", "--yes").refused("script-failed").says("timed out after 1s");
    }

    @Test
    void aCommandCannotHideFromTheTerminal() {
        CommandPackages.withManifest(
                sandbox, "tool", "\"scripts\": {\"postinstall\": \"one\\r\\u001b[2Ktwo\\nthree\"}");
        project.skill("install", "../tool", "--yes").ok();
        assertThat(project.skill("approve").ok().out()).contains("one\\u{d}\\u{1b}[2Ktwo\\nthree");
    }

    @Test
    void scriptsWrittenIntoTheLockOfAFirstPartyPackageNeverRun() {
        project.skill("install", "@builtin/format", "--yes").ok();
        project.write(
                "skill.lock",
                JsonEditor.of(project.read("skill.lock"), "lock")
                        .set(
                                List.of("packages", "@builtin/format", "commands", "scripts", "postinstall"),
                                TextNode.valueOf("touch $SKILL_PROJECT_DIR/ran"))
                        .text());
        assertThat(Project.around(project.path())
                        .lock()
                        .named("@builtin/format")
                        .commands()
                        .has("scripts"))
                .isTrue();
        project.skill("install");
        project.skill("approve", "@builtin/format", "--yes").ok().says("needs no approval");
        assertThat(project.exists("ran")).isFalse();
    }
}
