package dev.skill.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.Test;

/** A file stands where a folder must be made, which stops root as it does anyone. */
class UnwritableFoldersTest extends SandboxTest {
    private String blocked() {
        return sandbox.folder("blocked")
                .write("file", "")
                .path()
                .resolve("file/below")
                .toString();
    }

    @Test
    void aCacheThatCannotBeWrittenNamesItsVariable() {
        Folder kit = sandbox.folder("kit").withSkill("a", "one");
        kit.commit();
        sandbox.set("SKILL_CACHE_DIR", blocked());
        project.skill("add", kit.url()).exits(3).says("error[io]", "`SKILL_CACHE_DIR`");
    }

    @Test
    void aStateFolderThatCannotBeWrittenNamesItsVariableAndChangesNothing() {
        sandbox.set("XDG_STATE_HOME", blocked());
        project.skill("hooks", "install", "cursor").exits(3).says("error[io]", "`XDG_STATE_HOME`");
        assertThat(project.snapshot()).isEmpty();
    }

    @Test
    void aFailureElsewhereNamesNeither() {
        sandbox.folder("kit").withSkill("a", "one");
        assertThat(project.write(".agents", "").skill("add", "../kit").exits(3).err())
                .doesNotContain("SKILL_CACHE_DIR", "XDG_STATE_HOME");
    }
}
