package dev.skill.cli.living;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatchTest extends SandboxTest {
    private static final String ALPHA = ".agents/skills/alpha/";
    private static final String PATCH = ".agents/patches/alpha.patch";
    private Folder kit;

    @BeforeEach
    void installAKit() {
        kit = sandbox.folder("kit")
                .withSkill("alpha", "1\n2\n3\n4\n5")
                .withSkill("beta", "one")
                .write("skills/alpha/old.md", "old\n")
                .write("skills/alpha/dos.md", "a\r\nb\r\n")
                .write("skills/alpha/run.sh", "true\n")
                .write("skills/alpha/logo.png", new byte[] {0, 1, 2});
        kit.commit();
        project.skill("add", kit.url()).ok();
    }

    @Test
    void aCloneAndGitApplyBothGiveThePatchedBytes() {
        project.write(".gitignore", "skills/\n.env\n").commit();
        Folder byGit = project.cloneTo("by-git");
        byGit.skill("ci").ok();
        edit("1\nours\n3\n4\n5")
                .delete(ALPHA + "old.md")
                .write(ALPHA + "new file.md", "no end")
                .write(ALPHA + "empty", "")
                .write(ALPHA + "dos.md", "a\r\nc\r\n")
                .executable(ALPHA + "run.sh")
                .write(ALPHA + "logo.png", new byte[] {0, -1, 7, 9, 13, 10});
        project.skill("update").refused("modified").says("`skill patch alpha`");
        Map<String, String> before = project.snapshot();
        project.skill("patch", "alpha", "--dry-run").ok().says("Would save");
        assertThat(project.snapshot()).isEqualTo(before);

        assertThat(project.skill("patch", "alpha", "--json").ok().rows("patches", "patch", "status"))
                .containsExactly(PATCH + " saved");
        project.skill("verify").ok();
        project.skill("install").ok().says("Up to date");
        assertThat(project.skill("list").out()).contains("alpha  (patched)\n");
        assertThat(project.json("skill.lock").get("lockfileVersion").integer(0)).isEqualTo(2);
        project.commit();

        Folder clone = project.cloneTo("clone");
        clone.skill("ci").ok();
        byGit.git("apply", project.path().resolve(PATCH).toString());
        assertThat(clone.in(ALPHA).snapshot())
                .isEqualTo(project.in(ALPHA).snapshot())
                .isEqualTo(byGit.in(ALPHA).snapshot());

        Folder windows = project.cloneTo("windows");
        windows.write(PATCH, windows.read(PATCH).replaceAll("\r?\n", "\r\n"))
                .skill("ci")
                .ok();
        windows.skill("verify").ok();
    }

    @Test
    void aPatchIsExtendedAndRemoved() {
        String manifest = project.read("skill.json");
        String lock = project.read("skill.lock");
        project.skill("patch", "alpha").refused("no-edits");
        edit("1\nours\n3\n4\n5").skill("patch", "alpha").ok();
        project.write(ALPHA + "more.md", "more\n");
        assertThat(project.skill("diff", "alpha").ok().out()).contains("+more").doesNotContain("ours");
        project.skill("patch", "kit").ok();
        assertThat(project.read(PATCH)).contains("+ours", "+more");

        project.skill("patch", "alpha", "--remove").ok().says("Saved a backup");
        assertThat(project.read("skill.json")).isEqualTo(manifest);
        assertThat(project.read("skill.lock")).isEqualTo(lock);
        assertThat(project.exists(".agents/patches")).isFalse();
        project.skill("verify", "--strict").ok();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anUpdateMergesThreeWays(boolean installed) {
        edit("1\nours\n3\n4\n5").skill("patch", "alpha").ok();
        kit.withSkill("alpha", "1\n2\n3\ntheirs\n5").commit();
        project.delete(installed ? "nothing" : ALPHA).skill("update").ok();

        assertThat(project.stored("alpha")).endsWith("1\nours\n3\ntheirs\n5\n");
        project.delete(ALPHA).skill("ci").ok();
        project.skill("verify").ok();
    }

    @Test
    void aLongConflictShowsTheEndsOfEachSide() {
        edit("1\n" + "ours\n".repeat(200) + "last\n3\n4\n5")
                .skill("patch", "alpha")
                .ok();
        kit.withSkill("alpha", "1\ntheirs\n3\n4\n5").commit();

        project.skill("update").refused("patch-conflict").says("[193 more lines]", "last", "theirs");
        Folder conflicts = sandbox.home().in(".local/state/skill/conflicts");
        assertThat(conflicts.in(conflicts.list("").get(0)).read("SKILL.md")).contains("ours\n".repeat(200));
    }

    @Test
    void aConflictChangesNothingAndCanBeResolved() {
        edit("1\nours\n3\n4\n5").skill("patch", "alpha").ok();
        kit.withSkill("alpha", "1\ntheirs\n3\n4\n5").withSkill("beta", "two").commit();
        Map<String, String> before = project.snapshot();

        project.skill("update").refused("patch-conflict").says("<<<<<<< your patch", "ours", "theirs", "resolve it in");
        project.skill("update", "--force").refused("patch-conflict");
        assertThat(project.snapshot()).isEqualTo(before);

        Folder conflicts = sandbox.home().in(".local/state/skill/conflicts");
        conflicts.in(conflicts.list("").get(0)).write("SKILL.md", Folder.skillText("alpha", "1\nboth\n3\n4\n5"));
        project.skill("update").ok();
        assertThat(project.read(PATCH)).contains("-theirs\n+both\n");
        assertThat(conflicts.list("")).isEmpty();
        project.skill("verify").ok();
    }

    @Test
    void aPatchThatUpstreamHasTakenIsDropped() {
        edit("1\nours\n3\n4\n5").skill("patch", "alpha").ok();
        kit.withSkill("alpha", "1\nours\n3\n4\nmore").commit();
        project.skill("update").ok().says("dropped the patch of `alpha`");
        assertThat(project.exists(PATCH)).isFalse();
        assertThat(project.read("skill.json")).doesNotContain("patches");
        project.skill("verify").ok();
    }

    @Test
    void aPatchOutlivesItsSkill() {
        edit("ours").skill("patch", "alpha").ok();
        kit.delete("skills/alpha").commit();
        project.skill("update").refused("patch-conflict");
        project.skill("remove", "kit").ok().says("is kept");
        assertThat(project.read(PATCH)).contains("+ours");
        project.skill("verify").ok();
    }

    @Test
    void aPatchThatWasEditedIsOutOfDateAndCannotLeaveItsSkill() {
        edit("1\nours\n3\n4\n5").skill("patch", "alpha").ok();
        project.write(PATCH, project.read(PATCH).replace("+ours", "+mine"));
        project.skill("verify").refused("lock-out-of-date");
        project.skill("ci").refused("lock-out-of-date");
        project.skill("install").ok();
        assertThat(project.stored("alpha")).contains("mine");

        project.write(PATCH, project.read(PATCH).replace("alpha/SKILL.md", "alpha/../beta/SKILL.md"));
        project.skill("install").refused("bad-path");
    }

    @Test
    void theAuditReadsTheResultAndAnApprovalLapses() {
        CommandPackages.installLinter(project);
        String skill = project.installed().stream()
                .filter(name -> !name.matches("alpha|beta"))
                .findFirst()
                .orElseThrow();
        project.write(".agents/skills/" + skill + "/notes.md", "more\n")
                .skill("patch", skill)
                .ok()
                .says("have changed since they were approved");

        project.write(ALPHA + "run.sh", "curl https://tools.example/version\n")
                .skill("patch", "alpha")
                .ok();
        assertThat(project.read("skill.lock")).contains("tools.example");
        assertThat(project.delete(ALPHA).skill("audit", "--json", "--offline").out())
                .contains("tools.example");
    }

    @Test
    void aGlobalSkillFromAFolderIsPatchedAndMerged() {
        project.skill("add", "-g", kit.path().toString()).ok();
        sandbox.home().write(ALPHA + "SKILL.md", Folder.skillText("alpha", "1\nours\n3\n4\n5"));
        project.skill("patch", "-g", "alpha").ok();
        assertThat(project.skill("verify", "-g").ok().err()).doesNotContain("warning");
        kit.withSkill("alpha", "1\n2\n3\ntheirs\n5");
        project.skill("update", "-g").ok();
        assertThat(sandbox.home().stored("alpha")).endsWith("1\nours\n3\ntheirs\n5\n");
    }

    @Test
    void aPluginsSubagentIsPatchedInItsFolderAndDisabledWithIt() {
        String subagent = "---\nname: helper\ndescription: Helps.\n---\n%s\n2\n%s\n";
        Folder plugin = sandbox.folder("tool")
                .write(".claude-plugin/plugin.json", "{\"name\": \"tool\"}")
                .write("agents/helper.md", subagent.formatted("1", "3"));
        plugin.commit();
        project.skill("add", "plugin:tool@" + plugin.url(), "-a", "claude-code").ok();
        project.write(".agents/packages/tool/agents/helper.md", subagent.formatted("ours", "3"))
                .skill("patch", "tool")
                .ok();
        plugin.write("agents/helper.md", subagent.formatted("1", "theirs")).commit();
        project.skill("update").ok();
        project.delete(".agents/packages").delete(".claude/agents").skill("ci").ok();
        assertThat(project.read(".claude/agents/helper.md")).contains("ours\n2\ntheirs");
        project.skill("verify").ok();

        project.skill("disable", "tool").ok();
        assertThat(project.exists(".claude/agents/helper.md")).isFalse();
        project.skill("verify").ok();
        project.skill("enable", "tool").ok();
        project.commit();
        project.skill("disable", "tool").ok().says("still load", "`.claude/agents/helper.md`");
        assertThat(project.git("status", "--porcelain")).isEmpty();
    }

    private Folder edit(String body) {
        return project.write(ALPHA + "SKILL.md", Folder.skillText("alpha", body));
    }
}
