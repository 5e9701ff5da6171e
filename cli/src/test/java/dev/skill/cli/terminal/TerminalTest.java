package dev.skill.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is printed fits the terminal, and the commands in it can be pasted. */
class TerminalTest extends SandboxTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--help",
                "install --help",
                "doctor --offline",
                "lint bad",
                "verify",
                "verify --json",
                "hook nobody stop"
            })
    void whoeverTypesTheLongNameIsNeverToldToRunProcps(String command) {
        project.write("bad/skill.md", Folder.skillText("bad", ""));
        sandbox.callAs("agent-skill");
        Run run = project.skill(command.split(" "));
        assertThat(run.out() + run.err())
                .contains("agent-skill ")
                .doesNotContainPattern("(?m)(`|^ +|Usage: )skill [a-z-]");
    }

    @Test
    void hintsAboutGlobalSkillsSaySo() {
        sandbox.folder("kit").withSkill("a", "");
        project.skill("add", "-g", "../kit").ok();
        sandbox.home().write(".agents/skills/a/SKILL.md", "mine");
        project.skill("verify", "-g").refused("modified").says("`skill diff a -g`", "`skill install --force -g`");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--help",
                "approve --help",
                "search lint --from builtin",
                "add @builtin/quality --dry-run",
                "add ../kit --list"
            })
    void dataFitsANarrowTerminal(String command) {
        sandbox.folder("kit").write("SKILL.md", "---\nname: a\ndescription: " + "\u6587\u5b57 ".repeat(40) + "\n---\n");
        sandbox.set("COLUMNS", "60");
        assertThat(project.skillOnTerminal("", command.split(" ")).ok().out().lines())
                .isNotEmpty()
                .allSatisfy(line -> assertThat(Table.width(line)).as(line).isLessThanOrEqualTo(60));
    }

    @Test
    void wrappingLosesNoWord() {
        List<List<String>> rows = List.of(List.of("a", "one two three four five six seven eight"), List.of("bb", ""));
        assertThat(Table.wrap(rows, 30)).containsExactly("a   one two three four five", "    six seven eight", "bb");
        assertThat(Table.wrap(rows, 20))
                .containsExactly("a", "    one two three", "    four five six", "    seven eight", "bb");
    }

    @Test
    void anUnansweredQuestionDoesNotRunIntoTheError() {
        sandbox.folder("kit").withSkill("a", "").withSkill("b", "");
        project.skillOnTerminal("", "add", "../kit").refused("cancelled").says("all: \nerror[cancelled]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            init --ci travis     | `--ci` takes one of `github`, `gitlab`, not `travis`
            check --format xml   | `--format` takes one of `text`, `json`, `sarif`, `github`, not `xml`
            tree --depth deep    | `--depth` takes a whole number, not `deep`
            list mine            | `list` takes no argument, and got `mine`
            deprecate a Use 2.x  | put quotes around an argument that has spaces
            install --frosen     | `install` has no option `--frosen`
            cache claen          | did you mean `clean`?
            """)
    void wrongUsageIsToldInOurOwnWords(String command, String words) {
        project.skill(command.split(" ")).exits(2).says(words);
    }
}
