package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A repository that is too large to take whole, which here is one past a lowered download limit. */
class LargeRepositoryIT extends SandboxTest {
    private Folder mono;

    @BeforeEach
    void commitAMonorepo() {
        byte[] noise = new byte[300_000];
        new java.util.Random(1).nextBytes(noise);
        mono = sandbox.folder("mono")
                .withSkill("a", "first")
                .withSkill("b", "")
                .write("skills/a/notes/one.md", "one")
                .write("skills/b/two.md", "two")
                .write("app/big.bin", noise)
                .write("shared/style.md", "style")
                .link("skills/a/style.md", "../../shared/style.md");
        mono.commit();
        mono.git("config", "uploadpack.allowFilter", "true");
        project.skill("config", "set", "limits.downloadBytes", "100000").ok();
    }

    @Test
    void onlyWhatIsReadIsFetchedAndThatServesOffline() {
        project.skill("add", mono.url(), "-s", "a").ok();
        assertThat(project.read(".agents/skills/a/style.md")).isEqualTo("style");
        project.delete(".agents").skill("ci", "--offline").ok();
        project.skill("verify").ok();
        assertThat(project.skill("add", mono.url(), "-s", "b", "--offline").err())
                .contains("error[offline]");
        project.skill("add", mono.url(), "-s", "b").ok();
        assertThat(project.read(".agents/skills/b/two.md")).isEqualTo("two");
    }

    @Test
    void anUpdateAsksOnlyForTheFilesThatChanged() {
        project.skill("add", mono.url(), "-s", "a").ok();
        mono.withSkill("a", "second").commit();
        assertThat(project.skill("update", "--verbose").ok().err().lines().filter(line -> line.contains("--stdin")))
                .hasSize(1);
        assertThat(project.stored("a")).contains("second");
    }

    @Test
    void anUpdateOfAWholeCommitDownloadsOnlyTheDifference() {
        mono.git("config", "uploadpack.allowFilter", "false");
        project.skill("add", mono.url(), "-s", "a").refused("limit");
        project.skill("config", "set", "limits.downloadBytes", "1000000").ok();
        assertThat(project.skill("add", mono.url(), "-s", "a", "--verbose").ok().err())
                .doesNotContain("--filter");
        project.skill("config", "set", "limits.downloadBytes", "100000").ok();
        mono.withSkill("a", "second").commit();
        project.skill("update").ok();
        assertThat(project.stored("a")).contains("second");
    }

    @Test
    void aServerThatHandsOutNoSingleFilesGivesTheWholeCommit() {
        project.skill("add", mono.url(), "-s", "a").ok();
        sandbox.home().write(".gitconfig", "[protocol]\nversion = 0\n");
        project.skill("config", "set", "limits.downloadBytes", "1000000").ok();
        project.skill("add", mono.url(), "-s", "b").ok();
        assertThat(project.read(".agents/skills/b/two.md")).isEqualTo("two");
    }

    @Test
    void filesThatAreNotReadDoNotCountAsEntries() {
        IntStream.range(0, 40).forEach(n -> mono.write("app/" + n + ".txt", "" + n));
        mono.commit();
        project.skill("config", "set", "limits.packageEntries", "20").ok();
        project.skill("add", mono.url(), "-s", "a").ok();
    }
}
