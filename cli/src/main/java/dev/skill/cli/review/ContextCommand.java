package dev.skill.cli.review;

import dev.skill.agents.Agents;
import dev.skill.audit.context.ContextReport;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.audit.FindingOptions;
import dev.skill.cli.audit.FindingPrinter;
import dev.skill.cli.terminal.FormatOptions;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.operations.review.MeasureContext;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "context",
        description = {
            "Show what each agent loads on every turn, and what is wrong with it.",
            "Sizes are estimated tokens. With -g it measures your personal files instead of the project's."
        },
        footer = {"skill context", "skill context --agent claude-code --all", "skill context --max-tokens 6000"})
public final class ContextCommand implements SkillCommand {
    @Option(
            names = {"-a", "--agent"},
            paramLabel = "AGENT",
            split = ",",
            description = "Only this agent; by default, the project's.")
    private List<String> agents = List.of();

    @Option(
            names = "--max-tokens",
            paramLabel = "N",
            description = "Exit 1 if an agent loads more than this on every turn.")
    private @Nullable Integer maxTokens;

    @Option(
            names = "--window",
            paramLabel = "N",
            description = "Your model's context window in tokens, if not the agent's usual one.")
    private @Nullable Integer window;

    @Option(names = "--all", description = "List every file and skill, not just the largest.")
    private boolean all;

    @Mixin
    private FindingOptions options = new FindingOptions();

    @Override
    public boolean run(Session session) {
        FindingPrinter printer = options.printer(
                session.output(), "skill context", session.project().root());
        OptionalInt size = atLeast(1, window, "--window");
        OptionalInt most = atLeast(0, maxTokens, "--max-tokens");
        ContextReport report = new MeasureContext(session.project(), session.environment(), session.limits())
                .run(agents.stream().map(Agents::named).distinct().toList(), size, most);
        if (printer.format() == FormatOptions.Format.TEXT) {
            report.agents().forEach(context -> new ContextChart(context, session.output(), all).print());
        }
        boolean passes = printer.print(report.findings(), report.toJson(printer.level()));
        session.output()
                .status("Measured " + Words.count(report.agents().size(), "agent") + ": "
                        + FindingPrinter.tally(report.findings()));
        return passes
                && (maxTokens == null
                        || report.agents().stream().allMatch(context -> context.alwaysTokens() <= maxTokens));
    }

    private static OptionalInt atLeast(int least, @Nullable Integer value, String option) {
        if (value != null && value < least) {
            throw SkillException.usage("`" + option + "` must be at least " + least);
        }
        return value == null ? OptionalInt.empty() : OptionalInt.of(value);
    }
}
