package dev.skill.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Parallel;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Real processes that sync, and so rewrite the manifest, the lock and {@code .gitignore}. */
class SyncFaultsIT extends SandboxTest {
    @BeforeEach
    void createProject() {
        project.write("skill.json", "{\"gitignore\": true}")
                .write("package.json", "{\"dependencies\": {\"a\": \"file:a\", \"b\": \"file:b\", \"c\": \"file:c\"}}");
    }

    @Test
    void processesThatSyncAtOnceLoseNoEntry() {
        List<String> names = List.of("a", "b", "c");
        names.forEach(name -> library(name, 1));
        Parallel.map(names, 3, name -> project.launch("sync", name).ok());
        assertThat(project.read(".gitignore")).contains("/a-0\n", "/b-0\n", "/c-0\n");
        assertThat(project.json("skill.json").get("libraries").fields()).containsOnlyKeys(names);
        project.skill("verify").ok();
    }

    @Test
    void theNextSyncRecoversFromAKill() throws Exception {
        library("a", 100);
        Process process = project.launcher("sync", "a")
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (process.isAlive() && !project.exists(".agents/.staging/journal")) {
            Thread.onSpinWait();
        }
        assertThat(process.destroyForcibly().waitFor()).as("it was killed").isNotZero();
        project.skill("sync", "a").ok();
        project.skill("verify", "--strict").ok();
        assertThat(project.read(".gitignore")).containsOnlyOnce("/.agents/skills/a-99\n");
    }

    private void library(String name, int skills) {
        Folder folder = project.in("node_modules/" + name).write("package.json", "{}");
        IntStream.range(0, skills).forEach(i -> folder.withSkill(name + "-" + i, "one"));
    }
}
