package dev.skill.operations.check;

import dev.skill.checks.hooks.HookFolder;
import dev.skill.checks.hooks.HookLog;
import dev.skill.checks.hooks.HookResult;
import dev.skill.checks.hooks.HookStats;
import dev.skill.core.Environment;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.util.List;
import java.util.Optional;

/**
 * How the hooks have fared in a project, or for the global one in every folder.
 *
 * @param lastStop the last turn's end, if it left something unchecked
 */
public record HookHistory(List<HookStats> stats, Optional<HookLog.Call> failure, Optional<HookLog.Call> lastStop) {
    public static HookHistory read(Project project, Environment environment) {
        List<HookLog.Call> calls = new HookLog(HookFolder.of(environment)).read(project);
        Optional<HookLog.Call> failure = calls.stream()
                .filter(call -> call.kind() == HookResult.Kind.FAILED)
                .reduce((earlier, later) -> later);
        Optional<HookLog.Call> lastStop = calls.stream()
                .filter(call -> call.endsTurn() && call.kind() != HookResult.Kind.GUARDED)
                .reduce((earlier, later) -> later)
                .filter(call -> !call.remark().isEmpty() && call.kind() != HookResult.Kind.FAILED);
        return new HookHistory(HookStats.of(calls), failure, lastStop);
    }

    public ResultJson toJson() {
        return new ResultJson()
                .add("runs", stats.stream().mapToLong(HookStats::runs).sum())
                .add("failures", stats.stream().mapToLong(HookStats::failures).sum())
                .add(
                        "hooks",
                        stats,
                        row -> new ResultJson()
                                .add("agent", row.agent())
                                .add("event", row.event())
                                .add("runs", row.runs())
                                .add("problems", row.problems())
                                .add("guarded", row.guarded())
                                .add("failures", row.failures())
                                .add("medianMs", row.median())
                                .add("slowestMs", row.slowest()))
                .addIfPresent(
                        "lastFailure",
                        failure.map(call ->
                                new ResultJson().add("time", call.time()).add("message", call.remark())));
    }
}
