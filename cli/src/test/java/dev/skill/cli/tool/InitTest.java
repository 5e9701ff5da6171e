package dev.skill.cli.tool;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Limits;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.Yaml;
import java.util.List;
import org.junit.jupiter.api.Test;

class InitTest extends SandboxTest {
    private static final String WORKFLOW = ".github/workflows/skills.yml";

    @Test
    void initWritesAManifestOnce() {
        assertThat(project.skill("init", "-a", "cursor"))
                .isEqualTo(new Run(0, "", "Created `skill.json` for Cursor\n"));
        assertThat(project.read("skill.json"))
                .isEqualTo("{\n  \"agents\": [\n    \"cursor\"\n  ],\n  \"dependencies\": {}\n}\n");
        project.skill("init").refused("exists");
    }

    @Test
    void theWorkflowGoesToTheRepositorysRootAndChecksThisFolder() {
        project.commit();
        project.in("apps/web: 1")
                .write("skill.json", "{}")
                .skill("init", "--ci", "github", "--action", "acme/skill@v1")
                .ok();
        List<JsonValue> steps = Yaml.parse(project.read(WORKFLOW), WORKFLOW, Limits.STANDARD)
                .get("jobs")
                .get("skills")
                .get("steps")
                .items();
        assertThat(steps.get(1).get("uses").string()).isEqualTo("acme/skill@v1");
        assertThat(steps.get(1).get("with").get("directory").string()).isEqualTo("apps/web: 1");
        assertThat(project.read("apps/web: 1/skill.json")).isEqualTo("{}");
    }

    @Test
    void aWorkflowThatIsThereIsKept() {
        project.skill("init", "--ci", "github").ok().says("SKILL_REPOSITORY");
        assertThat(Yaml.parse(project.read(WORKFLOW), WORKFLOW, Limits.STANDARD)
                        .get("jobs")
                        .get("skills")
                        .get("steps")
                        .items())
                .hasSize(4);
        project.write(WORKFLOW, "mine").skill("init", "--ci", "github").refused("exists");
        assertThat(project.read(WORKFLOW)).isEqualTo("mine");
    }

    @Test
    void aReleaseWorkflowCanBeAddedLaterAndNeedsNoSecret() {
        project.commit();
        project.in("kit").skill("init", "--ci", "github").ok();

        project.in("kit").skill("init", "--ci", "github", "--release").ok().says("trusted publisher");

        JsonValue workflow =
                Yaml.parse(project.read(".github/workflows/skills-release.yml"), "release", Limits.STANDARD);
        List<JsonValue> steps = workflow.get("jobs").get("publish").get("steps").items();
        assertThat(workflow.get("permissions").get("id-token").string()).isEqualTo("write");
        assertThat(steps.get(0).get("with").get("path").string()).isEqualTo("package");
        assertThat(steps.get(3).get("with").get("check").scalar()).isEqualTo("false");
        assertThat(steps.get(4).get("working-directory").string()).isEqualTo("package/kit");
    }

    @Test
    void annotationsCountFromTheRepositorysRoot() {
        project.commit();
        Folder app = project.in("apps/web")
                .write("skill.json", "{}")
                .write(".agents/skills/b/SKILL.md", Folder.skillText("B", "a\uDB40\uDC68\uDB40\uDC69\uDB40\uDC21"));

        for (String command : List.of("audit", "lint")) {
            assertThat(app.in("src").skill(command, "--format", "github").out())
                    .contains("file=apps/web/.agents/skills/b/SKILL.md");
        }
    }
}
