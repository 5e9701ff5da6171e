package dev.skill.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Parallel;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes that patch, link and disable in a workspace, at once and under kills. */
class AdaptingFaultsIT extends SandboxTest {
    private Folder web;
    private Folder draft;

    @BeforeEach
    void installAWorkspace() {
        Folder kit = sandbox.folder("kit");
        IntStream.range(0, 40).forEach(n -> kit.withSkill("s" + n, "one"));
        kit.commit();
        String manifest = "{\"dependencies\": {\"kit\": \"" + kit.url() + "\"}}";
        project.write("skill.json", "{\"workspaces\": [\"*\"], \"agents\": [\"claude-code\"]}")
                .write("api/skill.json", manifest);
        web = project.in("web").write("skill.json", manifest);
        project.skill("install").ok();
        draft = sandbox.folder("draft").withSkill("mine", "draft");
    }

    @Test
    void commandsAtOnceLoseNoneOfEachOthersChanges() {
        List.of("web/.agents/skills/s0", "web/.agents/skills/s1", "api/.agents/skills/s0")
                .forEach(skill -> project.write(skill + "/more.md", skill));
        Parallel.map(
                List.of(
                        "web patch s0",
                        "web patch s1",
                        "api patch s0",
                        "web disable s2",
                        "web disable s3",
                        "web link ../../draft"),
                6,
                line -> project.launch(("-C " + line).split(" ")).ok());

        project.skill("verify").ok();
        assertThat(web.skill("list").out())
                .contains("s0  (patched)", "s1  (patched)", "s2  (disabled)", "s3  (disabled)", "mine  (linked");
        assertThat(project.in("api").skill("list").out()).contains("s0  (patched)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"disable kit", "link ../../draft", "patch s0", "install --copy"})
    void afterAKillTheSameCommandFinishesTheWork(String line) throws Exception {
        if (line.startsWith("patch")) {
            web.write(".agents/skills/s0/more.md", "mine");
        }
        Process process = web.launcher(line.split(" "))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (process.isAlive() && !project.exists(".agents/.staging/journal")) {
            Thread.onSpinWait();
        }
        process.destroyForcibly().waitFor();

        web.skill(line.split(" ")).ok();
        project.skill("verify").ok();
        assertThat(project.exists(".agents/.staging")).isFalse();
        assertThat(web.exists(".agents/skills/s0/more.md")).isEqualTo(line.startsWith("patch"));
        assertThat(draft.read("skills/mine/SKILL.md")).contains("draft");
    }
}
