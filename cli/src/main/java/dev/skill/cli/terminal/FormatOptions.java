package dev.skill.cli.terminal;

import dev.skill.core.SkillException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command whose report other tools read. */
public final class FormatOptions {
    /** How a report is printed. */
    public enum Format {
        TEXT,
        JSON,
        SARIF,
        GITHUB
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, json, sarif, or github for workflow annotations.")
    @Nullable
    Format format;

    @Option(names = "--sarif", description = "The same as --format sarif.")
    boolean sarif;

    /** Refuses options that disagree, so call it before the work. */
    public Format chosen(Output output) {
        List<Format> asked = Stream.of(format, sarif ? Format.SARIF : null, output.wantsJson() ? Format.JSON : null)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (asked.size() > 1) {
            throw SkillException.usage("`--format`, `--json` and `--sarif` ask for different formats");
        }
        return asked.isEmpty() ? Format.TEXT : asked.get(0);
    }
}
