package dev.skill.cli.hooks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.HookEvent;
import dev.skill.checks.hooks.HookFolder;
import dev.skill.checks.hooks.HookLog;
import dev.skill.checks.hooks.HookResult;
import dev.skill.checks.hooks.HookStats;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.core.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
        List<HookLog.Call> calls = new HookLog(HookFolder.of(session.environment())).read(session.project());
        List<HookStats> stats = HookStats.of(calls);
        Optional<HookLog.Call> failure = calls.stream()
                .filter(call -> call.kind() == HookResult.Kind.FAILED)
                .reduce((earlier, later) -> later);
        Optional<HookLog.Call> lastStop = calls.stream()
                .filter(call -> call.event() == HookEvent.STOP && call.kind() != HookResult.Kind.GUARDED)
                .reduce((earlier, later) -> later)
                .filter(call -> !call.remark().isEmpty() && call.kind() != HookResult.Kind.FAILED);
        if (output.wantsJson()) {
            output.json(toJson(stats, failure));
        } else if (stats.isEmpty()) {
            output.status("No hook has run here yet.");
        } else {
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("agent", "event", "runs", "problems", "guarded", "failures", "median", "slowest"));
            stats.forEach(row -> rows.add(Stream.of(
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
            failure.ifPresent(call -> output.line("Last failure, at " + call.time() + ": " + call.remark()));
            lastStop.ifPresent(call -> output.line("Not checked in the last turn: " + call.remark()));
        }
        return true;
    }

    private static ObjectNode toJson(List<HookStats> stats, Optional<HookLog.Call> failure) {
        ObjectNode json = Json.object()
                .put("runs", stats.stream().mapToLong(HookStats::runs).sum())
                .put("failures", stats.stream().mapToLong(HookStats::failures).sum());
        ArrayNode hooks = json.putArray("hooks");
        stats.forEach(row -> hooks.addObject()
                .put("agent", row.agent().toString())
                .put("event", row.event().toString())
                .put("runs", row.runs())
                .put("problems", row.problems())
                .put("guarded", row.guarded())
                .put("failures", row.failures())
                .put("medianMs", row.median())
                .put("slowestMs", row.slowest()));
        failure.ifPresent(call -> json.putObject("lastFailure")
                .put("time", call.time().toString())
                .put("message", call.remark()));
        return json;
    }
}
