package dev.skill.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** GitHub is a loopback host that wants a login, and {@code ssh} is a script that serves a folder. */
class SshFallbackTest extends SandboxTest {
    private Folder bin;

    @BeforeEach
    void makeARepositoryPrivate() {
        sandbox.github("acme/kit").withSkill("a", "").commit();
        Host https = host("https");
        https.requireLogin("someone", "else");
        sandbox.home().write(".gitconfig", "[url \"" + https.url() + "/\"]\ninsteadOf = https://github.com/\n");
        bin = sandbox.folder("bin");
        bin.script(
                "ssh",
                "echo \"$*\" >> '" + bin.path() + "/calls'\nfor last; do :; done\ncd '"
                        + sandbox.folder("github").path() + "' && exec sh -c \"$last\"");
        sandbox.preferOnPath(bin.path());
    }

    @Test
    void sshIsTriedNextAndLeavesNoTraceInTheProject() {
        project.skillOnTerminal("", "add", "acme/kit", "-s", "a", "-a", "claude-code")
                .ok();
        assertThat(bin.read("calls").lines())
                .isNotEmpty()
                .allMatch(call -> call.contains("BatchMode=yes") && call.contains("git@github.com"));
        sandbox.emptyCache();
        project.delete(".agents").skill("ci").ok();

        sandbox.redirectGitHub();
        Folder other = sandbox.folder("other");
        other.skill("add", "acme/kit", "-s", "a", "-a", "claude-code").ok();
        assertThat(project.read("skill.lock")).isEqualTo(other.read("skill.lock"));
        assertThat(project.read("skill.json")).isEqualTo(other.read("skill.json"));
    }

    @Test
    void theUsersOwnSshCommandIsKept() {
        sandbox.home().git("config", "--global", "core.sshCommand", "ssh -i work-key");
        project.skill("add", "acme/kit").ok();
        assertThat(bin.read("calls")).startsWith("-i work-key -o BatchMode=yes");
    }

    @Test
    void whenBothFailBothAreNamed() {
        bin.script("ssh", "echo 'Permission denied (publickey).' >&2; exit 255");
        assertThat(project.skill("add", "acme/kit").err())
                .contains("error[git]", "could not read Username", "`git@github.com:acme/kit.git`", "publickey");
    }
}
