package dev.skill.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Interop;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manual's error codes against those that the source gives to {@link SkillException}. */
class ErrorCodesTest {
    private static final String CALL = "SkillException\\s*(?:\\.(?:refused|environment)\\(|\\(Kind\\.\\w+,)\\s*";
    private static final Pattern LITERAL = Pattern.compile(CALL + "\"([a-z-]+)\",");
    private static final Pattern CONSTANT = Pattern.compile(CALL + "(?:(\\w+)\\.)?([A-Z_]+),");

    /** {@code SyntaxError} makes its code of a format's name. */
    private static final Pattern FORMAT = Pattern.compile("\\.refusal\\(\\w+, \"(\\w+)\"\\)");

    /** The codes of a list item stand before its colon. */
    private static final Pattern ITEM = Pattern.compile("(?m)^- ((?:`[a-z-]+`,\\s+)*`[a-z-]+`):");

    @Test
    void theManualListsEachCodeOfTheSourceOnceAndNoOther() throws IOException {
        List<String> listed = found(ITEM, Files.readString(Interop.checkout().resolve("docs/reference/errors.md")))
                .flatMap(codes -> Stream.of(codes.replace("`", "").split(",\\s+")))
                .toList();

        assertThat(listed).as("the codes in docs/reference/errors.md").containsExactlyInAnyOrderElementsOf(codes());
    }

    private static Set<String> codes() throws IOException {
        Map<String, String> sources = sources();
        Set<String> codes = new TreeSet<>();
        sources.forEach((name, text) -> {
            found(LITERAL, text).forEach(codes::add);
            found(FORMAT, text).forEach(format -> codes.add("invalid-" + format.toLowerCase(Locale.ROOT)));
            CONSTANT.matcher(text).results().forEach(use -> {
                // A constant with no class before it is the file's own, or is inherited from `Source`.
                Stream<String> owners = use.group(1) == null ? Stream.of(name, "Source") : Stream.of(use.group(1));
                Pattern declared = Pattern.compile("String " + use.group(2) + " = \"([a-z-]+)\"");
                codes.add(owners.flatMap(owner -> found(declared, sources.getOrDefault(owner, "")))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError(name + " has the unknown code " + use.group(2))));
            });
        });
        return codes;
    }

    /** The text of each main class, by its name. */
    private static Map<String, String> sources() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path module : Folders.list(Interop.checkout())) {
            Path main = module.resolve("src/main/java");
            if (Files.isDirectory(main)) {
                try (Stream<Path> tree = Files.walk(main)) {
                    tree.filter(file -> file.toString().endsWith(".java")).forEach(files::add);
                }
            }
        }
        Map<String, String> sources = new TreeMap<>();
        for (Path file : files) {
            sources.merge(Folders.name(file).replace(".java", ""), Files.readString(file), String::concat);
        }
        return sources;
    }

    private static Stream<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1));
    }
}
