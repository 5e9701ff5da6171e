package dev.skill.operations.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.HookEvent;
import dev.skill.checks.hooks.HookFolder;
import dev.skill.checks.hooks.HookLog;
import dev.skill.checks.hooks.HookResult;
import dev.skill.checks.hooks.HookStats;
import dev.skill.core.Environment;
import dev.skill.core.json.Json;
import dev.skill.lockfile.Project;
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
                .filter(call -> call.event() == HookEvent.STOP && call.kind() != HookResult.Kind.GUARDED)
                .reduce((earlier, later) -> later)
                .filter(call -> !call.remark().isEmpty() && call.kind() != HookResult.Kind.FAILED);
        return new HookHistory(HookStats.of(calls), failure, lastStop);
    }

    public ObjectNode toJson() {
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
