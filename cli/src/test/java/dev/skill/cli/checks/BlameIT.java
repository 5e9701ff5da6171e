package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.checks.hooks.LastTurn;
import dev.skill.checks.result.Diagnostic;
import dev.skill.cli.testing.Run;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlameIT extends ToolFixture {
    /** Reports each {@code use NAME} of its files for which no file has {@code def NAME}. */
    private static final String RESOLVER = """
            grep -Hn '^use ' "$@" | while IFS=: read -r file line text; do
              grep -rqx "def ${text#use }" --include='*.x' . || echo "$file:$line: unknown name"
            done""";

    private Turns turns() {
        return new Turns(project);
    }

    private void declareResolver() {
        declare("\"c\": {" + LINT
                + ", \"run\": [\"resolver\", \"{files}\"], \"inputs\": [\"*.x\"], \"dependents\": \"imports\"}");
        tool("resolver", RESOLVER);
        project.write(".gitignore", "node_modules/\n")
                .write("lib.x", "def lib\n")
                .write("app.x", "use lib\nuse gone\n")
                .write("other.x", "use nothing\n")
                .commit();
    }

    @Test
    void aTurnHearsOfTheCallerThatItBrokeUntilThatIsMended() {
        declareResolver();
        assertThat(turns().blamedFor(() -> project.write("lib.x", "def new\nuse none\n")))
                .containsExactly("lib.x:2", "app.x:1");
        assertThat(turns().stillBlamedAfter(() -> project.write("lib.x", "def new\n")))
                .containsExactly("app.x:1");
        assertThat(LastTurn.read(project.environment(), project.path())
                        .orElseThrow()
                        .problems())
                .extracting(Diagnostic::place)
                .containsExactly("app.x:1");
        assertThat(turns().stillBlamedAfter(() -> project.write("app.x", "use new\nuse gone\n")))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"committed", "untracked", "without git"})
    void aDeletedFileBreaksItsCallers(String state) {
        declareResolver();
        if (state.equals("untracked")) {
            project.git("rm", "--cached", "lib.x");
            project.git("commit", "-m", "drop");
        } else if (state.equals("without git")) {
            project.delete(".git");
        }
        assertThat(turns().blamedFor(() -> project.delete("lib.x"))).containsExactly("app.x:1");
    }

    @Test
    void olderFindingsAreNotBlamedThoughTheyMoveButAnotherOfTheSameWordingIs() {
        declareResolver();
        project.write("app.x", "use mine\nuse lib\nuse gone\n");
        assertThat(turns().blamedFor(() -> project.write("app.x", "#\nuse mine\nuse lib\nuse gone\n")))
                .isEmpty();
        assertThat(turns().blamedFor(() -> project.write("app.x", "use fresh\n#\nuse mine\nuse lib\nuse gone\n")))
                .containsExactly("app.x:1");
        assertThat(turns().blamedFor(() -> project.git("mv", "app.x", "renamed.x")))
                .isEmpty();
    }

    @Test
    void theEarlierStateIsCheckedOnlyForFindingsAndOnlyOnce() {
        declareResolver();
        assertThat(turns().blamedFor(() -> project.write("clean.x", "def clean\n")))
                .isEmpty();
        assertThat(calls()).hasSize(1);
        turns().blamedFor(() -> project.write("lib.x", "def new\n"));
        assertThat(calls()).hasSize(2);
        assertThat(turns().stillBlamedAfter(() -> project.write("lib.x", "def newer\n")))
                .containsExactly("app.x:1");
        assertThat(calls()).hasSize(1);
    }

    @Test
    void checkFailsOnNewErrorsInOtherFilesAndKeepsOldOnesElsewhere() {
        declareResolver();
        project.git("switch", "--create", "work");
        project.write("lib.x", "def lib\n# more\n").skill("check", "--changed").ok();
        Run run = project.write("lib.x", "def new\n")
                .skill("check", "--changed", "--json")
                .exits(1);
        assertThat(places(run)).containsExactly("app.x:1");
        assertThat(run.json().get("elsewhere").items(Diagnostic::fromJson))
                .extracting(Diagnostic::place)
                .containsExactly("app.x:2");
        project.commit();
        assertThat(places(project.skill("check", "--since", "main", "--json").exits(1)))
                .containsExactly("app.x:1");
    }

    @Test
    void aFileThatWasNeverFormattedKeepsTheLinesThatTheTurnLeftAlone() {
        declare("""
                "f": {"phase": "format", "files": ["*.x"], "stdin": true, "run": ["tr", "-s", " "]}""");
        project.write("a.x", "a  b\nc\nd  e\n").commit();
        turns().answerTo(() -> project.write("a.x", "a  b\nc  c\nd  e\n").write("new.x", "f  g\n"));
        assertThat(project.read("a.x") + project.read("new.x")).isEqualTo("a  b\nc c\nd  e\nf g\n");
    }

    @Test
    void hooksUseNoFormatterThatTheProjectDidNotChoose() {
        project.skill("install", "@builtin/format").ok();
        tool("biome", "");
        project.write("eslint.config.js.data.mjs", "semi").commit();
        turns().answerTo(() -> project.write("a.ts", "let  a\n"));
        assertThat(calls()).isEmpty();
        project.skill("fmt", "a.ts").ok();
        assertThat(calls()).hasSize(1);
        project.write("eslint.config.js", "export default [{ rules: { semi: 2 } }]")
                .skill("fmt", "a.ts")
                .ok();
        assertThat(calls()).isEmpty();
    }

    @Test
    void aMissingToolIsToldToTheUserOnce() {
        declare("\"c\": {" + LINT + ", \"run\": [\"absent-finder\"]}");
        project.commit();
        JsonValue answer = turns().answerTo(() -> project.write("a.x", "1"));
        assertThat(answer.fields()).containsOnlyKeys("systemMessage");
        assertThat(answer.get("systemMessage").string()).contains("`absent-finder` is not installed");
        assertThat(turns().answerTo(() -> project.write("a.x", "22")).fields()).isEmpty();
    }

    @Test
    void sourcesThatNoCheckCoversAreNamedByExtension() {
        declareLinter("");
        project.write("a.x", "").write("lib/a.rb", "").write("b.rb", "").write("notes.md", "");
        Run run = project.skill("check", "--json").ok();
        assertThat(Json.compact(run.json().get("uncovered").node()))
                .isEqualTo("[{\"extension\":\".rb\",\"files\":[\"b.rb\",\"lib/a.rb\"]}]");
        project.skill("check").ok().says("2 `.rb` files", "no problems in what ran");
    }

    @Test
    void cursorGetsAHookThatCanAnswerAnEdit() {
        project.skill("install", "@builtin/format", "--agent", "cursor").ok();
        project.skill("hooks", "install").ok();
        assertThat(project.json(".cursor/hooks.json")
                        .node()
                        .at("/hooks/postToolUse/0/command")
                        .asText())
                .contains("hook cursor edit");
        project.skill("hooks", "remove").ok();
        assertThat(project.exists(".cursor/hooks.json")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lint-python | ty.toml | '' | a.py | ty | a.py:3:5: error[invalid-assignment] Wrong type | ty check --output-format=concise
            lint-go | .golangci.yml | version: "2" | a.go | golangci-lint | a.go:3:5: x is unused (unused) | --allow-parallel-runners
            """)
    void toolsThatTheInteropTestsLackAreUsedWhereConfigured(
            String pack, String marker, String config, String file, String name, String output, String argument) {
        project.skill("install", "@builtin/" + pack).ok();
        tool(name, "echo '" + output + "'; exit 1");
        project.write(marker, config).write("go.mod", "module a\n").write(file, "");
        assertThat(places(project.skill("check", "--only", name, "--json").exits(1)))
                .containsExactly(file + ":3:5");
        assertThat(calls()).singleElement().asString().contains(argument);
    }
}
