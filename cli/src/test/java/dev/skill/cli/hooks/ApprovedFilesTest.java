package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An approval holds for the files that were approved, and for no others. */
class ApprovedFilesTest extends SandboxTest {
    /** What version 0.1.0 saves for the package. */
    private static final String RELEASED_APPROVAL = """
            "approved": {"tool": {"source": "file:../tool",
              "commands": "sha256-P58VyEoD/VL+vmajG0nmm9Y19IZYWhW/D7pV11KqY+M=",
              "skillFiles": "sha256-G8VpdaL93R9USIFA9FbYZI9f/E9RSj+0vdHTFg3IANI="}}""";

    private Folder tool;

    @BeforeEach
    void install() {
        tool = CommandPackages.withManifest(sandbox, "tool", """
                        "checks": {"c": {"phase": "lint", "files": ["*.txt"], "run": ["sh", "{skill}/run.sh", "{skill}"]}}""")
                .write("skills/tool/run.sh", ". \"$1/steps.md\"; find \"$1\" -type f > seen\n")
                .write("skills/tool/steps.md", "echo first > ran\n");
        project.write("a.txt", "a\n").skill("install", "../tool", "--yes").ok();
    }

    private static String standing(Folder folder) {
        return folder.skill("approve", "--json")
                .ok()
                .rows("packages", "standing")
                .get(0);
    }

    private void updateSteps(Folder folder) {
        tool.write("skills/tool/steps.md", "echo second > ran\n");
        folder.skill("update", "--yes").ok();
    }

    @Test
    void anUpdateOfOnlyAMarkdownFileEndsTheApproval() {
        project.skill("approve", "tool", "--yes").ok();
        updateSteps(project);
        project.skill("check").refused("skipped");
        assertThat(project.exists("ran")).isFalse();
        assertThat(standing(project)).isEqualTo("lapsed");
    }

    @Test
    void anEditOfAMarkdownFileInTheStoreStopsTheCommands() {
        project.skill("approve", "tool", "--yes").ok();
        project.write(".agents/skills/tool/steps.md", "echo edited > ran\n");
        assertThat(standing(project)).isEqualTo("edited");
    }

    @Test
    void anInstallScriptsApprovalCoversProseAndLinksOutsideTheSkills() {
        Folder other = CommandPackages.withManifest(sandbox, "other", "\"scripts\": {\"postinstall\": \"sh run\"}")
                .write("a.sh", "true\n")
                .write("b.sh", "false\n")
                .link("run", "a.sh");
        project.skill("install", "../other", "--yes").ok();
        project.skill("approve", "other", "--yes").ok();
        other.write("notes.md", "new\n");
        assertThat(standing(project)).isEqualTo("lapsed");
        other.delete("notes.md");
        assertThat(standing(project)).isEqualTo("approved");
        other.delete("run").link("run", "b.sh");
        assertThat(standing(project)).isEqualTo("lapsed");
    }

    @Test
    void aReleasedApprovalHoldsForTheLockedReleaseAndLapsesForTheWholeTeam() {
        String manifest = project.addToManifest(RELEASED_APPROVAL).read("skill.json");
        project.skill("install").ok();
        project.skill("check").ok();
        assertThat(project.read("ran")).isEqualTo("first\n");
        assertThat(project.read("skill.json")).isEqualTo(manifest);

        updateSteps(project);
        assertThat(standing(project)).isEqualTo("lapsed");
        project.commit();
        assertThat(standing(project.cloneTo("clone"))).isEqualTo("lapsed");
        project.skill("approve", "tool", "--yes").ok();
        project.skill("check").ok();
        assertThat(project.read("ran")).isEqualTo("second\n");
    }

    @Test
    void aReleasedApprovalDoesNotPassToAnotherReleaseThroughARemoval() {
        project.addToManifest(RELEASED_APPROVAL).skill("remove", "tool").ok();
        tool.write("skills/tool/steps.md", "echo second > ran\n");
        project.skill("install", "../tool", "--yes").ok();
        assertThat(standing(project)).isEqualTo("lapsed");
    }

    @Test
    void aReleasedApprovalLapsesWhenAPullBringsAnotherLock() {
        project.commit();
        Folder teammate = project.cloneTo("teammate");
        project.addToManifest(RELEASED_APPROVAL).skill("install").ok();
        updateSteps(teammate);
        project.write("skill.lock", teammate.read("skill.lock")).skill("ci").ok();
        assertThat(standing(project)).isEqualTo("lapsed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"__pycache__/steps.cpython-312.pyc", "lib/.DS_Store", "Thumbs.db"})
    void aCommandNeverSeesLitter(String file) {
        project.skill("approve", "tool", "--yes").ok();
        project.write(".agents/skills/tool/" + file, "planted");
        project.skill("check").ok();
        assertThat(project.read("seen")).contains("steps.md").doesNotContain(file);
    }

    @Test
    void aFolderWithTheNameOfLitterIsAnEdit() {
        project.skill("approve", "tool", "--yes").ok();
        project.write(".agents/skills/tool/.DS_Store/more.sh", "true\n");
        project.skill("check").refused("skipped");
        assertThat(project.exists(".agents/skills/tool/.DS_Store/more.sh")).isTrue();
    }
}
