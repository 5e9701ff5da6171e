package dev.skill.cli.tool;

import static org.assertj.core.api.Assertions.assertThat;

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
}
