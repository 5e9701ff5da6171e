package dev.skill.checks.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.HookEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The calls of one agent's hook for one event, summed up. Times are in milliseconds, without the JVM's start. */
public record HookStats(
        Adapter agent, String event, int runs, long problems, long guarded, long failures, long median, long slowest) {
    public static List<HookStats> of(List<HookLog.Call> calls) {
        return calls.stream()
                .collect(Collectors.groupingBy(call -> Map.entry(call.agent(), call.event())))
                .values()
                .stream()
                .map(HookStats::summed)
                .sorted(Comparator.comparing((HookStats stats) -> stats.agent().id())
                        .thenComparing(
                                stats -> HookEvent.find(stats.event()), Comparator.nullsLast(Comparator.naturalOrder()))
                        .thenComparing(HookStats::event))
                .toList();
    }

    private static HookStats summed(List<HookLog.Call> calls) {
        long[] times = calls.stream().mapToLong(HookLog.Call::millis).sorted().toArray();
        return new HookStats(
                calls.get(0).agent(),
                calls.get(0).event(),
                calls.size(),
                count(calls, HookResult.Kind.PROBLEMS),
                count(calls, HookResult.Kind.GUARDED),
                count(calls, HookResult.Kind.FAILED),
                times[times.length / 2],
                times[times.length - 1]);
    }

    private static long count(List<HookLog.Call> calls, HookResult.Kind kind) {
        return calls.stream().filter(call -> call.kind() == kind).count();
    }
}
