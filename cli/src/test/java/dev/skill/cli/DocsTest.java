package dev.skill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocsTest extends SandboxTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)");
    private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S+");

    static Stream<String> commands() {
        return Commands.sections().stream().flatMap(section -> section.names().stream());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandIsInTheManualAndHasHelpWithExamplesThatParse(String command) throws IOException {
        assertThat(Files.readString(Interop.checkout().resolve("docs/commands.md")))
                .containsPattern("`" + command + "[ `]");
        assertThat(project.skill("help", command).ok().out()).contains("Usage: skill " + command, "Examples:");
        for (String example : Commands.parser(command, new GlobalOptions())
                .getCommandSpec()
                .usageMessage()
                .footer()) {
            String line = example.replaceFirst("^.*?skill ", "").replaceFirst("\\s+[|<>#&].*|\\)$", "");
            Invocation invocation = Invocation.of(WORD.matcher(line)
                    .results()
                    .map(word -> word.group().replaceAll("^['\"]|['\"]$", ""))
                    .toList());
            assertThat(Commands.parser(invocation.command().orElseThrow(), new GlobalOptions())
                            .parseArgs(invocation.rest().toArray(String[]::new))
                            .errors())
                    .as(example)
                    .isEmpty();
        }
    }

    @Test
    void everyPageIsInTheReadmeAndEveryLinkLeadsSomewhere() throws IOException {
        Path readme = Interop.checkout().resolve("README.md");
        List<Path> pages = Folders.list(Interop.checkout().resolve("docs")).stream()
                .filter(page -> page.toString().endsWith(".md"))
                .toList();
        assertThat(Files.readString(readme))
                .contains(pages.stream()
                        .map(page -> "(docs/" + page.getFileName() + ")")
                        .toList());
        for (Path page : Stream.concat(pages.stream(), Stream.of(readme, readme.resolveSibling("CONTRIBUTING.md")))
                .toList()) {
            for (Matcher link = LINK.matcher(Files.readString(page)
                            .replaceAll("(?s)```.*?```", "")
                            .replaceAll("`[^`\n]*`", ""));
                    link.find(); ) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(line -> line.toLowerCase(Locale.ROOT)
                                            .replaceAll("[^\\w -]", "")
                                            .strip()
                                            .replace(' ', '-')))
                            .as("a link in %s", page)
                            .contains(link.group(2));
                }
            }
        }
    }
}
