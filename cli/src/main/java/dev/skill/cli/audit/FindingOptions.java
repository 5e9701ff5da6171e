package dev.skill.cli.audit;

import dev.skill.audit.Severity;
import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reports findings. */
public final class FindingOptions {
    /** How findings are printed. */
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
    String format;

    @Option(names = "--sarif", description = "The same as --format sarif.")
    boolean sarif;

    @Option(
            names = "--level",
            paramLabel = "SEVERITY",
            description = "The least severity that exits 1: critical, high (the default), medium, low or info.")
    String level = "high";

    /** Refuses wrong options, so call it before the work. {@code tool} is the command, such as "skill lint". */
    public FindingPrinter printer(Session session, String tool) {
        Severity threshold = Severity.parse(level)
                .orElseThrow(() -> SkillException.usage("`" + level + "` is not a severity")
                        .hint("use `critical`, `high`, `medium`, `low` or `info`"));
        return new FindingPrinter(
                session.output(), tool, chosenFormat(session.output().wantsJson()), threshold);
    }

    private Format chosenFormat(boolean json) {
        Set<Format> chosen = EnumSet.noneOf(Format.class);
        if (json) {
            chosen.add(Format.JSON);
        }
        if (sarif) {
            chosen.add(Format.SARIF);
        }
        if (format != null) {
            chosen.add(Stream.of(Format.values())
                    .filter(known -> known.name().equalsIgnoreCase(format))
                    .findFirst()
                    .orElseThrow(() -> SkillException.usage("`" + format + "` is not a format")
                            .hint("use `text`, `json`, `sarif` or `github`")));
        }
        if (chosen.size() > 1) {
            throw SkillException.usage("`--json`, `--sarif` and `--format` ask for different formats");
        }
        return chosen.stream().findFirst().orElse(Format.TEXT);
    }
}
