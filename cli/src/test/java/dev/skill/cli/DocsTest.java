package dev.skill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.SandboxTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    void everyCommandHasHelpWithExamplesThatParse(String command) {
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
    void everyPageIsLinkedFromTheIndexOrTheReadme() throws IOException {
        List<Path> indexes = List.of(
                Interop.checkout().resolve("README.md"), Interop.checkout().resolve("docs/README.md"));
        List<Path> linked = new ArrayList<>();
        for (Path index : indexes) {
            links(index).forEach(link -> linked.add(link.target()));
        }
        assertThat(linked).containsAll(manual());
    }

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        List<Path> pages = new ArrayList<>(manual());
        pages.add(Interop.checkout().resolve("README.md"));
        pages.add(Interop.checkout().resolve("CONTRIBUTING.md"));
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (Link link : links(page)) {
                if (!link.leadsSomewhere()) {
                    broken.add(page.getFileName() + ": " + link);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private record Link(Path target, @Nullable String anchor) {
        boolean leadsSomewhere() throws IOException {
            return Files.exists(target)
                    && (anchor == null
                            || withoutCodeBlocks(target)
                                    .lines()
                                    .filter(line -> line.startsWith("#"))
                                    .map(line -> line.toLowerCase(Locale.ROOT)
                                            .replaceAll("[^\\w -]", "")
                                            .strip()
                                            .replace(' ', '-'))
                                    .anyMatch(anchor::equals));
        }
    }

    private static List<Path> manual() throws IOException {
        try (Stream<Path> files = Files.walk(Interop.checkout().resolve("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }

    private static List<Link> links(Path page) throws IOException {
        return LINK.matcher(withoutCodeBlocks(page).replaceAll("`[^`\n]*`", ""))
                .results()
                .map(link -> new Link(
                        link.group(1).isEmpty()
                                ? page
                                : page.resolveSibling(link.group(1)).normalize(),
                        link.group(2)))
                .toList();
    }

    private static String withoutCodeBlocks(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?s)```.*?```", "");
    }
}
