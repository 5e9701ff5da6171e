package dev.skill.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.SandboxTest;
import org.junit.jupiter.api.Test;

class ManualTest extends SandboxTest {
    @Test
    void everyCommandHasAPageWithEveryOption() {
        project.skill("man", "--dir", "man1").ok();

        for (Topic command : Topic.all()) {
            String page = project.read("man1/skill-" + command.name() + ".1");
            assertThat(page).isEqualTo(project.skill("man", command.name()).out());
            command.options()
                    .forEach(option -> assertThat(page.replace("\\-", "-")).contains(option.longestName()));
        }
        assertThat(project.list("man1")).contains("skill.1", "agent-skill.1", "skill-install.1");
        project.skill("man", "instal").exits(2).says("did you mean `install`?");
    }

    @Test
    void anotherProgramsPageIsNeverReplaced() {
        project.write("man1/skill.1", ".TH SKILL 1 \"\" procps\n")
                .skill("man", "--dir", "man1")
                .refused("in-the-way");

        assertThat(project.list("man1")).containsExactly("skill.1");
    }

    @Test
    void textCannotBecomeARequest() {
        assertThat(new Roff("x").text(".so a\n'br \\fB `é`").toString())
                .endsWith("\n\\&.so a \\(aqbr \\efB \\fB\\[u00E9]\\fR\n");
    }

    @Test
    void theShellIsNamedOrTakenFromTheEnvironment() {
        project.skill("completions").exits(2);
        project.skill("completions", "tcsh").exits(2).says("name `bash`, `zsh` or `fish`");
        sandbox.set("SHELL", "/bin/zsh");

        assertThat(project.skill("completions").ok().out()).startsWith("#compdef skill agent-skill\n");
    }
}
