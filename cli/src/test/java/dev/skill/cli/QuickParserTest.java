package dev.skill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class QuickParserTest {
    private static final List<String> VALUES = List.of(
            "a/b",
            "./c",
            "@d/e",
            "f",
            "codex",
            "claude-code",
            "*",
            "g,h",
            ",",
            "",
            " ",
            "i:j",
            "\"k\"",
            "-",
            "--",
            "-1",
            "-yg",
            "--json=false",
            "--registry=l=m",
            "--directory=",
            "--registry=-y",
            "--skill=n",
            "-C=o",
            "--nope",
            "true",
            "${HOME}");

    static Stream<String> quickCommands() {
        return Commands.sections().stream()
                .flatMap(section -> section.commands().stream())
                .filter(line -> QuickCommand.class.isAssignableFrom(line.type()))
                .map(line -> line.names().get(0));
    }

    @ParameterizedTest
    @MethodSource("quickCommands")
    void whateverItReadsPicocliReadsTheSame(String name) {
        List<String> options = List.copyOf(Commands.parser(name, new GlobalOptions())
                .getCommandSpec()
                .optionsMap()
                .keySet());
        Random random = new Random(1);
        int compared = 0;
        for (int run = 0; run < 3000; run++) {
            List<String> line = new ArrayList<>();
            for (int words = random.nextInt(6); words > 0; words--) {
                List<String> pool = random.nextBoolean() ? options : VALUES;
                line.add(pool.get(random.nextInt(pool.size())));
            }
            GlobalOptions quickOptions = new GlobalOptions();
            Optional<SkillCommand> quick = QuickParser.parse(name, line, quickOptions);
            if (quick.isPresent() && (!line.isEmpty() || compared < 5)) {
                compared++;
                GlobalOptions fullOptions = new GlobalOptions();
                CommandLine full = Commands.parser(name, fullOptions);
                full.parseArgs(line.toArray(String[]::new));
                assertThat(quick.get())
                        .as("%s", line)
                        .usingRecursiveComparison()
                        .isEqualTo(full.getCommand());
                assertThat(valuesOf(quickOptions)).as("%s", line).isEqualTo(valuesOf(fullOptions));
            }
        }
        assertThat(compared).isGreaterThan(100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "install",
                "list --json",
                "verify --strict",
                "ci --registry=URL",
                "add a/b --skill * -a claude-code codex -y"
            })
    void everydayLinesNeedNoPicocli(String line) {
        Invocation invocation = Invocation.of(List.of(line.split(" ")));
        assertThat(QuickParser.parse(invocation.command().orElseThrow(), invocation.rest(), new GlobalOptions()))
                .isPresent();
    }

    private static List<Object> valuesOf(GlobalOptions options) {
        return List.of(
                options.directory(),
                options.global(),
                options.offline(),
                options.registry(),
                options.mavenRepository(),
                options.yes(),
                options.json(),
                options.quiet(),
                options.verbose(),
                options.help());
    }
}
