package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

class VerifyTest extends InstalledKitFixture {
    @Test
    void aCommittedStoreCheckedOutAsOnWindowsVerifiesOnceItIsLinked() {
        project.commit();
        Folder windows = project.cloneTo("windows", "-c", "core.autocrlf=true", "-c", "core.symlinks=false");
        assertThat(windows.stored("alpha")).contains("\r\n");
        windows.skill("ci", "--offline").ok();
        windows.skill("verify").ok();
        assertThat(windows.read("skill.lock")).contains("\r\n");
    }

    @Test
    void verifyNamesEveryDifferenceAndChangesNothing() {
        project.write(".agents/skills/alpha/SKILL.md", "edited")
                .write(".agents/skills/alpha/new.md", "")
                .delete(".agents/skills/alpha/run.sh")
                .executable(".agents/skills/beta/SKILL.md")
                .delete(".claude/skills/beta");
        sandbox.emptyCache();
        SortedMap<String, String> before = project.snapshot();
        assertThat(project.skill("verify")).isEqualTo(new Run(1, "", """
                error[modified]: `alpha` differs from `skill.lock`
                  changed  .agents/skills/alpha/SKILL.md
                  extra    .agents/skills/alpha/new.md
                  missing  .agents/skills/alpha/run.sh
                hint: see the change with `skill diff alpha`, or discard it with `skill install --force`
                hint: keep it with `skill patch alpha`
                error[modified]: `beta` differs from `skill.lock`
                  mode     .agents/skills/beta/SKILL.md (executable bit)
                hint: restore it with `skill install`
                error[link]: `beta` is not linked for Claude Code
                  missing  .claude/skills/beta
                hint: run `skill install`
                """));
        assertThat(project.skill("verify", "--json").json().get("problems").items())
                .hasSize(3);
        project.skill("verify", "--lock-only").ok();
        assertThat(project.snapshot()).isEqualTo(before);
    }

    @Test
    void missingFilesAndModesAreRestoredSinceNothingIsLost() {
        SortedMap<String, String> installed = project.snapshot();
        project.delete(".agents/skills/alpha/run.sh")
                .executable(".agents/skills/beta/SKILL.md")
                .skill("ci")
                .ok();
        assertThat(project.snapshot()).isEqualTo(installed);
    }

    @Test
    void strictAlsoFailsOnUnownedSkillsAndLitter() {
        project.write(".agents/skills/mine/SKILL.md", Folder.skillText("mine", ""))
                .write(".claude/skills/yours/SKILL.md", "x")
                .write(".agents/skills/alpha/__pycache__/a.pyc", "");
        project.skill("verify").ok();
        project.skill("verify", "--strict")
                .refused("unowned")
                .says(".agents/skills/mine", ".claude/skills/yours", "a.pyc");
    }

    @Test
    void aNameThatComesBackDecomposedIsTheSameFileInTheStoreAndInItsSource() {
        Folder app = sandbox.folder("app");
        app.in("kit").withSkill("a", "One.").write("skills/a/caf\u00e9.md", "Notes.");
        app.skill("install", "./kit").ok();
        for (String folder : List.of("kit/skills/a", ".agents/skills/a")) {
            app.in(folder).delete("caf\u00e9.md").write("cafe\u0301.md", "Notes.");
        }

        assertThat(app.skill("verify").ok().err()).doesNotContain("warning");
        assertThat(app.skill("diff").ok().out()).doesNotContain("caf");
        app.delete(".agents").skill("ci").ok();
    }
}
