package dev.skill.cli.hooks;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.core.text.Words;
import dev.skill.operations.check.HookHistory;
import dev.skill.operations.tasks.TaskMetrics;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
        name = "stats",
        description = {"Show how often the hooks ran here, failed, and how long they took.", "With -g, in every folder."
        },
        footer = {"skill hooks stats", "skill hooks stats -g --json"})
final class HooksStatsCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        Output output = session.output();
        HookHistory history = HookHistory.read(session.project(), session.environment());
        Optional<TaskMetrics> tasks = Optional.of(TaskMetrics.read(session.project()))
                .filter(all -> !all.tasks().isEmpty());
        if (output.wantsJson()) {
            output.json(history.toJson().addIfPresent("tasks", tasks.map(TaskMetrics::toJson)));
        } else if (history.stats().isEmpty()) {
            output.status("No hook has run here yet.");
        } else {
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("agent", "event", "runs", "problems", "guarded", "failures", "median", "slowest"));
            history.stats()
                    .forEach(row -> rows.add(Stream.of(
                                    row.agent(),
                                    row.event(),
                                    row.runs(),
                                    row.problems(),
                                    row.guarded(),
                                    row.failures(),
                                    row.median() + " ms",
                                    row.slowest() + " ms")
                            .map(Object::toString)
                            .toList()));
            Table.align(rows).forEach(output::line);
            history.failure().ifPresent(call -> output.line("Last failure, at " + call.time() + ": " + call.remark()));
            history.lastStop().ifPresent(call -> output.line("Not checked in the last turn: " + call.remark()));
        }
        tasks.filter(any -> !output.wantsJson()).ifPresent(metrics -> print(metrics, output));
        return true;
    }

    private static void print(TaskMetrics tasks, Output output) {
        List<String> lines = new ArrayList<>(List.of(tasks.states().entrySet().stream()
                .filter(state -> state.getValue() > 0)
                .map(state -> state.getValue() + " " + state.getKey())
                .collect(Collectors.joining(", "))));
        tasks.bands()
                .forEach(band -> lines.add(String.format(
                        Locale.ROOT,
                        "confidence %.1f to %.1f: %d of %d confirmed",
                        band.from(),
                        band.to(),
                        band.confirmed(),
                        band.claims())));
        tasks.brierScore().ifPresent(score -> lines.add(String.format(Locale.ROOT, "Brier score %.3f", score)));
        tasks.failingChecks()
                .forEach(check -> lines.add(check.getKey() + " refuted " + Words.count(check.getValue(), "claim")));
        output.section("Tasks", lines);
    }
}
