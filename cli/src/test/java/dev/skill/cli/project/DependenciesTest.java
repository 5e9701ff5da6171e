package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DependenciesTest extends SandboxTest {
    @Test
    void dependenciesArriveTransitivelyAndLeaveWhenNothingNeedsThem() {
        Folder base = sandbox.folder("base").withSkill("base-skill", "");
        base.commit();
        Folder middle = sandbox.folder("middle")
                .write(
                        "SKILL.md",
                        "---\ndescription: d\nmetadata:\n  dependencies:\n    base: " + base.url() + "\n---\n");
        middle.commit();
        sandbox.folder("top")
                .withSkill("top-skill", "")
                .write(
                        "skill.json",
                        "{\"dependencies\": {\"middle\": \"" + middle.url()
                                + "\"}, \"devDependencies\": {\"x\": \"file:../gone\"}}");
        project.skill("add", "../top").ok();
        assertThat(project.installed()).containsExactly("base-skill", "middle", "top-skill");
        project.skill("remove", "base").refused("not-direct").says("needed by `middle`");
        project.skill("add", base.url()).ok();
        project.skill("remove", "top").ok();
        assertThat(project.list(".claude/skills"))
                .isEqualTo(project.installed())
                .containsExactly("base-skill");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dependencies: [node, python]",
                "dependencies: needs a browser",
                "dependencies:\n  python: [requests]",
                "requires:\n  x: ^1"
            })
    void listsAndProseNameNoPackages(String yaml) {
        sandbox.folder("a").write("SKILL.md", "---\ndescription: d\n" + yaml + "\n---\n");
        assertThat(project.skill("add", "../a", "--offline", "--json")
                        .ok()
                        .json()
                        .get("packages")
                        .items())
                .hasSize(1);
    }

    @Test
    void aRemotePackageMayDependOnlyOnPathsWithinItself() {
        Folder secret = sandbox.folder("secret").withSkill("secret", "");
        Folder kit = sandbox.folder("kit").withSkill("a", "").write("inner/SKILL.md", Folder.skillText("inner", ""));
        for (String path :
                List.of("../secret", "inner/../../secret", secret.path().toString(), "~/x")) {
            kit.write("skill.json", "{\"dependencies\": {\"dep\": \"file:" + path + "\"}}")
                    .commit();
            project.skill("add", kit.url()).refused("outside-path");
        }
        kit.write("skill.json", "{\"dependencies\": {\"dep\": \"file:./inner\"}}")
                .commit();
        project.skill("add", kit.url()).ok();
        assertThat(project.installed()).containsExactly("a", "inner");
    }
}
