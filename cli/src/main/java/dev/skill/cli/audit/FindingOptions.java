package dev.skill.cli.audit;

import dev.skill.audit.Severity;
import dev.skill.cli.terminal.FormatOptions;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reports findings. */
public final class FindingOptions {
    @Mixin
    FormatOptions format = new FormatOptions();

    @Option(
            names = "--level",
            paramLabel = "SEVERITY",
            description = "The least severity that exits 1: critical, high (the default), medium, low or info.")
    String level = "high";

    /** Refuses wrong options, so call it before the work. {@code tool} is the command, such as "skill lint". */
    public FindingPrinter printer(Output output, String tool, Path base) {
        Severity threshold = Severity.parse(level)
                .orElseThrow(() -> SkillException.usage("`" + level + "` is not a severity")
                        .hint("use `critical`, `high`, `medium`, `low` or `info`"));
        return new FindingPrinter(output, tool, format.chosen(output), threshold, Folders.real(base));
    }
}
