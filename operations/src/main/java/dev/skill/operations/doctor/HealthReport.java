package dev.skill.operations.doctor;

import dev.skill.operations.ResultJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What was looked at in each area, in order. */
public record HealthReport(Map<String, List<HealthCheck>> areas) {
    public long count(HealthCheck.Status status) {
        return areas.values().stream()
                .flatMap(List::stream)
                .filter(check -> check.status() == status)
                .count();
    }

    public boolean ok() {
        return count(HealthCheck.Status.PROBLEM) == 0;
    }

    public ResultJson toJson() {
        List<ResultJson> all = new ArrayList<>();
        areas.forEach((area, checks) -> checks.forEach(
                check -> all.add(new ResultJson().add("area", area).addAll(ResultJson.of(check)))));
        return new ResultJson().add("ok", ok()).add("checks", all);
    }
}
