package dev.skill.cli.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest extends SandboxTest {
    private Folder bin;

    @BeforeEach
    void makeHealthyProject() {
        CommandPackages.installLinter(project);
        bin = sandbox.folder("bin").script("agent-skill", "").link("skill", "agent-skill");
        for (String program : List.of("git", "sh", "sed")) {
            bin.link(
                    program,
                    project.environment().findProgram(program).orElseThrow().toString());
        }
        sandbox.set("PATH", bin.path().toString());
    }

    /** Each fault as "STATUS CODE", once it is seen to have a remedy. */
    private List<String> faults(String... options) {
        Run run = project.skill(Argv.of("doctor", "--json", options.length == 0 ? "--offline" : options));
        List<JsonValue> faults = run.json().get("checks").items().stream()
                .filter(check -> List.of("warning", "problem")
                        .contains(check.get("status").string()))
                .toList();
        assertThat(faults).allMatch(check -> !check.get("hints").strings().isEmpty());
        List<String> words = faults.stream()
                .map(check ->
                        check.get("status").string() + " " + check.get("code").string())
                .toList();
        run.exits(words.stream().anyMatch(word -> word.startsWith("problem")) ? 1 : 0);
        return words;
    }

    @Test
    void aHealthyProjectHasNoFaultsAndNothingIsRunOrChanged() {
        project.write("a.txt", "a  \n").skill("hooks", "install").ok();
        bin.delete("sed").script("sed", ": > ran");
        SortedMap<String, String> before = project.snapshot();
        assertThat(faults()).isEmpty();
        project.skill("doctor", "--offline").ok().says("0 problems, 0 warnings");
        assertThat(project.snapshot()).isEqualTo(before);
    }

    @Test
    void itWorksOutsideAProjectAndGoesOnPastABrokenManifest() {
        sandbox.folder("empty").skill("doctor", "--offline").ok();
        project.write("skill.json", "{");
        assertThat(project.skill("doctor", "--offline").exits(1).out()).contains("not valid JSON", "`agent-skill` is");
    }

    @Test
    void missingAndDanglingLinksAreFound() {
        project.delete(".claude/skills/words").link(".claude/skills/gone", "../nowhere");
        assertThat(faults()).containsExactly("problem link", "warning dangling");
    }

    @Test
    void aSkillIsRejectedOnlyByAgentsThatAreChosen() {
        project.write(".agents/skills/own/SKILL.md", "\uFEFF" + Folder.skillText("own", "Text."));
        assertThat(faults()).isEmpty();
        project.skill("agents", "add", "codex").ok();
        assertThat(faults()).containsExactly("problem rejected");
    }

    @Test
    void aPersonalSkillShadowsOnlyIfItDiffers() {
        project.exec("/bin/cp", "-RL", ".claude", sandbox.home().path().toString())
                .ok();
        assertThat(faults()).isEmpty();
        sandbox.home().write(".claude/skills/words/SKILL.md", Folder.skillText("words", "Other."));
        assertThat(faults()).containsExactly("warning shadowed");
    }

    @Test
    void hooksThatAnAgentWouldSkipAreFound() {
        project.skill("hooks", "install", "codex", "claude").ok();
        project.write(".claude/settings.local.json", "{\"disableAllHooks\": true}");
        assertThat(faults()).containsExactly("warning hooks-disabled", "warning untrusted");
        sandbox.home()
                .write(
                        ".codex/config.toml",
                        "[projects." + Json.quote(project.path().toString()) + "]\ntrust_level = \"trusted\"\n");
        assertThat(project.skill("doctor", "--offline").out()).contains("not trusted as they are: start, edit, stop");
        project.write(".codex/hooks.json", project.read(".codex/hooks.json").replaceFirst("\\{", "{\"owner\": 1,"));
        assertThat(project.skill("doctor", "--offline").out()).contains("because of the key `owner`");
    }

    @Test
    void aToolIsMissedOnlyWhereAFileNeedsIt() {
        bin.delete("sed");
        assertThat(faults()).isEmpty();
        project.write("a.txt", "a\n");
        assertThat(faults()).containsExactly("warning tool-missing");
        project.skill("approve", "--revoke", "words").ok();
        assertThat(faults()).containsExactly("warning unapproved");
    }

    @Test
    void procpsWinningAndAMissingAgentSkillAreFound() {
        bin.delete("agent-skill")
                .delete("skill")
                .write("skill", "\177ELF procps-ng")
                .executable("skill");
        assertThat(faults()).containsExactly("warning not-on-path", "warning procps");
        project.skill("hooks", "install").ok();
        assertThat(faults()).contains("problem not-on-path");
    }

    @ParameterizedTest
    @CsvSource({"200,''", "404,''", "401,warning unauthorized", "503,warning network"})
    void theRegistryIsAskedOnceAndNotAtAllOffline(int status, String fault) {
        Host registry = host("registry").answer(".*", status, "");

        assertThat(faults("--registry", registry.url(), "--offline")).isEmpty();
        assertThat(String.join("", faults("--registry", registry.url()))).isEqualTo(fault);
        assertThat(registry.requests()).hasSize(1);
    }
}
