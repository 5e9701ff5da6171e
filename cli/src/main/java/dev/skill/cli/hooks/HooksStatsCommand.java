package dev.skill.cli.hooks;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.operations.check.HookHistory;
import java.util.ArrayList;
import java.util.List;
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
        if (output.wantsJson()) {
            output.json(history.toJson());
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
        return true;
    }
}
