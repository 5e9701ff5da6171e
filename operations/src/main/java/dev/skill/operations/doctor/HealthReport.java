package dev.skill.operations.doctor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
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

    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("ok", ok());
        ArrayNode items = json.putArray("checks");
        areas.forEach((area, checks) -> checks.forEach(check -> {
            ObjectNode item = items.addObject()
                    .put("area", area)
                    .put("status", check.status().toString())
                    .put("code", check.code())
                    .put("message", check.message().toString());
            item.set("details", Json.strings(check.details()));
            item.set("hints", Json.strings(check.hints()));
        }));
        return json;
    }
}
