package dev.skill.checks.declared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.firstparty.FirstParty;
import dev.skill.firstparty.ShippedPackage;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredChecksTest {
    private static List<Check> read(String check) {
        return DeclaredChecks.read(new PackageName("acme"), Json.parse("{\"c\": {" + check + "}}", "skill.json"));
    }

    @Test
    void alternativesInheritWhatTheyDoNotSay() {
        List<Tool> tools = read("""
                "phase": "lint", "files": ["*.x"], "timeout": 5,
                "alternatives": [{"run": ["one"]}, {"run": ["bin/two"], "timeout": 9, "files": ["*.y"]}]
                """).get(0).alternatives();
        assertThat(tools.stream()
                        .map(tool -> tool.name() + " " + tool.timeout().toSeconds() + " "
                                + tool.scope().covers("a.x")))
                .containsExactly("one 5 true", "two 9 false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "run": "x --all"                         | `c.run` must be a list of arguments, since no shell reads it
            "run": []                                | `c.run` must name a program
            "run": ["{files}"]                       | `c.run[0]` is the program
            "run": ["x", "{flies}"]                  | cannot hold the placeholder `{flies}`
            "run": ["x", "{setting:most}"]           | cannot hold the placeholder `{setting:most}`
            "run": ["x"], "env": {"A": "{files}"}    | cannot hold the placeholder `{files}`
            "run": ["x"], "env": {"A=B": ""}         | is not a variable's name
            "run": ["x"], "timeot": 3                | `c.timeot` is not a known key
            "run": ["x"], "timeout": 0               | must be from 1 to 86400 seconds
            "run": ["x"], "output": "xml"            | `c.output` must be one of
            "run": ["x"], "output": {"patterns": ["("]} | is not a regular expression
            "run": ["x"], "exclude": ["{a"]          | is not a glob
            "run": ["x"], "markers": ["../x"]        | must be a file's name
            "run": ["x"], "config": "a/../../b"      | must be a path within the skill's folder
            "run": ["x"], "stdin": true              | is only for formatters
            """)
    void aMistakeIsRefusedByItsPlace(String rest, String message) {
        assertThatThrownBy(() -> read("\"phase\": \"lint\", \"files\": [\"*\"], " + rest))
                .hasMessageContaining(message);
    }

    @Test
    void aCommandIsShownWithTheBoundsOfEachArgument() {
        assertThat(DeclaredChecks.line(Map.of("A", "b c"), List.of("x", "", "it's; rm", "{files}")))
                .isEqualTo("A='b c' x '' 'it'\\''s; rm' {files}");
    }

    @Test
    void everyShippedCheckIsValidAndFindsTheFilesThatItNames() {
        for (ShippedPackage shipped : FirstParty.releases()) {
            for (Check check :
                    DeclaredChecks.read(shipped.name(), shipped.manifest().get("checks"))) {
                for (Tool tool : check.alternatives()) {
                    Stream<String> named = Stream.concat(tool.run().stream(), tool.fix().stream())
                            .filter(argument -> argument.contains("{skill}/"))
                            .map(argument -> argument.replaceFirst(".*\\{skill}/", ""));
                    assertThat(Stream.concat(named, tool.config().stream())
                                    .map(path -> shipped.name().unscoped() + "/" + path))
                            .isSubsetOf(shipped.paths());
                }
            }
        }
    }
}
