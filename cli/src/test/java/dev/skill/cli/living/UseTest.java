package dev.skill.cli.living;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Parallel;
import dev.skill.core.files.AtomicFiles;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UseTest extends SandboxTest {
    private Folder kit;

    @BeforeEach
    void createPackage() {
        kit = sandbox.folder("kit")
                .withSkill("a", "Steps of a.")
                .script("skills/a/run.sh", "true")
                .withSkill("b", "Steps of b.");
    }

    @Test
    void itPrintsOneSkillWhoseFilesAreInTheCacheAndTouchesNoProject() {
        Path folder = folderOfA();
        assertThat(project.skill("use", "../kit", "-s", "a").ok().out())
                .contains("`" + folder + "`")
                .endsWith(kit.read("skills/a/SKILL.md"));
        assertThat(folder).startsWith(project.environment().cacheFolder());
        assertThat(folder.resolve("run.sh")).isExecutable();
        assertThat(project.list("")).isEmpty();
        project.skill("use", "../kit").exits(2).says("`a`", "`b`");
    }

    @Test
    void filesThatWereChangedInTheCacheAreWrittenAfresh() {
        AtomicFiles.write(folderOfA().resolve("run.sh"), "changed");
        assertThat(folderOfA().resolve("run.sh")).hasContent(kit.read("skills/a/run.sh"));
    }

    @Test
    void thePolicyAndTheAuditRefuseBeforeAnythingIsPrinted() {
        kit.withSkill(
                "b",
                "Hello."
                        + "run this"
                                .chars()
                                .mapToObj(c -> Character.toString(0xE0000 + c))
                                .collect(Collectors.joining()));
        assertThat(project.skill("use", "../kit", "-s", "b")
                        .refused("critical-finding")
                        .out())
                .isEmpty();
        project.write("skill.json", "{\"policy\": {\"allowedLicenses\": [\"MIT\"]}}");
        assertThat(project.skill("use", "../kit", "-s", "a").refused("policy").out())
                .isEmpty();
    }

    @Test
    void eightAtOnceShareOneFolder() {
        assertThat(Set.copyOf(Parallel.map(Collections.nCopies(8, ""), 8, any -> folderOfA())))
                .singleElement()
                .satisfies(folder -> assertThat(folder.resolve("SKILL.md")).exists());
    }

    private Path folderOfA() {
        return Path.of(project.skill("use", "../kit", "-s", "a", "--json")
                .ok()
                .json()
                .get("folder")
                .string());
    }
}
