package dev.skill.cli.living;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest extends SandboxTest {
    private Folder kit;
    private Folder copy;

    @BeforeEach
    void installAKit() {
        kit = sandbox.folder("kit").withSkill("alpha", "one").withSkill("beta", "one");
        kit.commit();
        project.skill("add", kit.url(), "-a", "claude-code").ok();
        copy = sandbox.folder("copy")
                .write("SKILL.md", Folder.skillText("alpha", "draft"))
                .write(".DS_Store", "litter");
    }

    @Test
    void linkingAPackageSaysThatItsOtherPartsStayBehind() {
        project.skill("new", "review", "--with", "subagent", "--dir", "..").ok();

        project.skill("link", "../review").ok().says("only skills are linked");
        assertThat(project.skill("link", "../copy").ok().err()).doesNotContain("only skills");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--copy", "--no-copy"})
    void aWorkingCopyIsLiveUntilItIsUnlinked(String mode) {
        project.skill("install", mode).ok();
        Map<String, String> before = project.snapshot();
        project.skill("link", "../copy", "--dry-run").ok();
        assertThat(project.snapshot()).isEqualTo(before);

        project.skill("link", "../copy").ok();
        copy.write("SKILL.md", Folder.skillText("alpha", "second draft"));
        project.skill("install").ok().says("Up to date");
        assertThat(project.read(".claude/skills/alpha/SKILL.md")).contains("second draft");
        assertThat(project.snapshot())
                .containsEntry("skill.json", before.get("skill.json"))
                .containsEntry("skill.lock", before.get("skill.lock"));
        project.skill("verify").ok().says("`alpha` is linked to");
        project.skill("verify", "--strict").refused("linked");
        assertThat(project.skill("list").out()).contains("alpha  (linked to " + copy.path() + ")");

        project.skill("unlink", "alpha").ok().says("back to what is locked");
        assertThat(project.snapshot()).containsAllEntriesOf(before);
    }

    @Test
    void nothingWritesOrDeletesThroughALink() {
        Map<String, String> files = copy.snapshot();
        project.skill("link", "../copy").ok();
        kit.withSkill("alpha", "two").commit();
        project.skill("update", "--force").ok();
        project.skill("install", "--copy", "--force").ok();
        project.skill("lint", "--fix");
        project.skill("diff").ok();
        project.skill("remove", "kit", "--force").ok();
        assertThat(project.stored("alpha")).contains("draft");
        project.skill("unlink").ok();

        assertThat(copy.snapshot()).isEqualTo(files);
        assertThat(project.installed()).isEmpty();
        assertThat(project.list(".claude/skills")).isEmpty();
    }

    @Test
    void aLinkNeedsNoProjectAndStartsNone() {
        kit.skill("link", "-g", ".", "--skill", "beta").ok();
        assertThat(sandbox.home().installed()).containsExactly("beta");
        assertThat(sandbox.home().exists(".agents/skill.json")).isFalse();
        assertThat(project.skill("list", "-g").ok().out())
                .contains("beta  (linked to")
                .doesNotContain("hand-written");
        kit.skill("unlink", "-g", ".").ok();
        assertThat(sandbox.home().installed()).isEmpty();
    }

    @Test
    void aWorkingCopyThatIsGoneIsReportedAndCanBeUnlinked() {
        project.skill("link", "../copy").ok();
        copy.delete("");
        project.skill("verify").refused("linked");
        project.skill("unlink", "alpha").ok();
        project.skill("verify", "--strict").ok();
    }

    @Test
    void mistakesAreRefused() {
        project.skill("link", "../nowhere").refused("not-found");
        project.skill("link", ".agents/skills/beta").refused("source-in-store");
        project.skill("unlink", "beta").refused("not-linked");
        copy.skill("link", ".").refused("bad-link");
        project.write(".agents/skills/alpha/notes.md", "mine")
                .skill("link", "../copy")
                .refused("modified");
    }
}
