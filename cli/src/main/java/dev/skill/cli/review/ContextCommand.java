package dev.skill.cli.review;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.audit.context.AgentContext;
import dev.skill.audit.context.ContextMeter;
import dev.skill.audit.context.ContextReport;
import dev.skill.checks.files.Repository;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.audit.FindingOptions;
import dev.skill.cli.audit.FindingPrinter;
import dev.skill.cli.terminal.FormatOptions;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.installer.AgentDetection;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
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
        FindingPrinter printer = options.printer(session, "skill context");
        Project project = project(session);
        ContextMeter meter = new ContextMeter(
                project,
                session.environment(),
                session.limits(),
                atLeast(1, window, "--window"),
                atLeast(0, maxTokens, "--max-tokens"));
        ContextReport report = meter.measure(chosen(project, session));
        if (printer.format() == FormatOptions.Format.TEXT) {
            report.agents().forEach(context -> new ContextChart(context, session.output(), all).print());
        }
        ObjectNode more = Json.object();
        more.putArray("agents")
                .addAll(report.agents().stream().map(AgentContext::toJson).toList());
        boolean passes = printer.print(report.findings(), more);
        session.output()
                .status("Measured " + Words.count(report.agents().size(), "agent") + ": "
                        + FindingPrinter.tally(report.findings()));
        return passes
                && (maxTokens == null
                        || report.agents().stream().allMatch(context -> context.alwaysTokens() <= maxTokens));
    }

    /** Instructions need no manifest, so without one the project is the repository. */
    private static Project project(Session session) {
        Project project = session.project();
        return project.global() || Files.exists(project.manifestFile())
                ? project
                : new Project(Repository.topOf(project.root()), false);
    }

    private List<Agent> chosen(Project project, Session session) {
        return agents.isEmpty()
                ? project.manifestIfAny()
                        .flatMap(Manifest::agents)
                        .filter(named -> !named.isEmpty())
                        .orElseGet(() -> AgentDetection.detect(project, session.environment()))
                : agents.stream().map(Agents::named).distinct().toList();
    }

    private static OptionalInt atLeast(int least, @Nullable Integer value, String option) {
        if (value != null && value < least) {
            throw SkillException.usage("`" + option + "` must be at least " + least);
        }
        return value == null ? OptionalInt.empty() : OptionalInt.of(value);
    }
}
