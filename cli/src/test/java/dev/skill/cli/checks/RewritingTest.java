package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RewritingTest extends ToolFixture {
    private static final String UPPER =
            "\"f\": {\"phase\": \"format\", \"files\": [\"*.x\"], \"stdin\": true, \"run\": [\"upper\"]}";

    @Test
    void nothingIsWrittenUnlessAskedAndThenFormattingComesBeforeLinting() {
        declare(UPPER + ", \"c\": {" + LINT
                + ", \"run\": [\"finder\", \"{files}\"], \"fix\": [\"fixer\", \"{file}\"]}");
        tool("upper", "tr a-z A-Z");
        tool("finder", GREP);
        tool("fixer", "grep -v fixable \"$1\" >\"$HOME/fixed\"; cat \"$HOME/fixed\" >\"$1\"");
        project.write("a.x", "OK\nfixable\nbad\n").executable("a.x");
        SortedMap<String, String> before = project.snapshot();
        assertThat(project.skill("check").exits(1).out())
                .isEqualTo("a.x:2: warning: is not formatted [upper format]\n");
        project.skill("fmt", "--check").exits(1);
        assertThat(project.snapshot()).isEqualTo(before);
        assertThat(project.skill("check", "--fix")
                        .exits(1)
                        .says("Fixed a.x", "Formatted a.x")
                        .out())
                .isEqualTo("a.x:2: error: BAD [finder]\n");
        assertThat(project.read("a.x")).isEqualTo("OK\nBAD\n");
        assertThat(project.path().resolve("a.x")).isExecutable();
        project.skill("fmt", "--check").ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"exit 0", "echo half; exit 1"})
    void aBrokenFormatterLosesNothing(String script) {
        declare(UPPER);
        tool("upper", script);
        project.write("a.x", "mine\n").skill("fmt").exits(3);
        assertThat(project.read("a.x")).isEqualTo("mine\n");
    }

    @Test
    void aToolThatRunsInACopyLeavesNothingBehind() {
        declareLinter(", \"scratch\": true");
        tool("finder", "mkdir target; echo \"$PWD/src/a.x:4:found\"; test -f src/a.x && exit 1");
        project.write("src/a.x", "");
        assertThat(places(project.skill("check", "--json").exits(1))).containsExactly("src/a.x:4");
        assertThat(project.exists("target")).isFalse();
    }

    @Test
    void theBaselineLetsOldProblemsMoveOrShrinkButNotGrowOrMultiply() {
        declareLinter(", \"baseline\": true");
        project.write("a.x", "BAD 'f99' is 20 long\nBAD 'g' is 30 long\n").write("b.x", "BAD 5\n");
        project.skill("check", "--update-baseline").ok();
        assertThat(project.read("skill-baseline.json")).isEqualTo("""
                {
                  "baselineVersion": 1,
                  "files": {
                    "a.x": {
                      "finder:": [30, 20]
                    },
                    "b.x": {
                      "finder:": [5]
                    }
                  }
                }
                """);
        project.write("a.x", "\nBAD 'h' is 29 long\nBAD 'f' is 20 long\n")
                .skill("check")
                .ok()
                .says("3 problems in the baseline");
        assertThat(places(project.write("a.x", "BAD 20\nBAD 31\n").skill("check", "--json")))
                .containsExactly("a.x:2");
        assertThat(places(project.write("a.x", "BAD 20\nBAD 25\nBAD 30\n").skill("check", "--json")))
                .containsExactly("a.x:2");
        project.write("a.x", "").skill("check", "--update-baseline", "a.x").ok();
        assertThat(project.read("skill-baseline.json")).contains("b.x").doesNotContain("a.x");
        tool("finder", "exit 2");
        project.skill("check", "--update-baseline").exits(3);
        assertThat(project.read("skill-baseline.json")).contains("b.x");
        project.write("skill-baseline.json", "{\"baselineVersion\": 2}")
                .skill("check")
                .refused("invalid-field");
    }
}
