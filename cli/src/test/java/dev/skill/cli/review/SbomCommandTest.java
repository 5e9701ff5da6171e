package dev.skill.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.JsonValue;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SbomCommandTest extends SandboxTest {
    private static List<String> each(JsonValue list, String key) {
        return list.items().stream().map(item -> item.get(key).string()).toList();
    }

    @BeforeEach
    void install() {
        project.in("base").withSkill("base", "Body.");
        project.in("tool").withSkill("tool", "Body.");
        project.in("app")
                .withSkill("deploy", "Body.")
                .write(
                        "skill.json",
                        "{\"name\": \"@acme/app\", \"version\": \"1.2.0\", \"license\": \"MIT\", \"dependencies\": {\"base\": \"file:../base\"}}");
        project.skill("install", "./app").ok();
        project.skill("install", "./tool", "--dev").ok();
    }

    @Test
    void itHoldsPackagesTheirSkillsAndTheGraph() {
        JsonValue bom = project.skill("sbom").ok().json();

        assertThat(each(bom.get("components"), "scope")).containsExactly("required", "required", "excluded");
        JsonValue skill =
                bom.get("components").items().get(0).get("components").items().get(0);
        assertThat(project.read("skill.lock"))
                .contains("sha256-tree1:" + each(skill.get("hashes"), "content").get(0));
        assertThat(bom.get("dependencies").items().stream()
                        .map(edge ->
                                edge.get("ref").string() + edge.get("dependsOn").strings()))
                .contains(
                        "project[package:@acme/app, package:tool]",
                        "package:@acme/app[package:base]",
                        "package:base[]");
        assertThat(project.skill("sbom", "--omit-dev").ok().out()).doesNotContain("package:tool", "skill:tool");
    }

    @Test
    void aCloneElsewhereGivesTheSameBytes() {
        project.commit();

        assertThat(project.cloneTo("elsewhere").skill("sbom", "--offline"))
                .isEqualTo(project.skill("sbom").ok());
    }

    @Test
    void itReplacesItsOwnFileAndNoOther() {
        project.skill("sbom", "-o", "bom.json").ok();
        project.skill("sbom", "-o", "bom.json").ok();

        assertThat(project.read("bom.json")).isEqualTo(project.skill("sbom").out());
        project.skill("sbom", "-o", "skill.json").refused("in-the-way");
    }

    @Test
    void aStaleLockIsRefused() {
        project.write("skill.json", "{}").skill("sbom").refused("lock-out-of-date");
    }
}
