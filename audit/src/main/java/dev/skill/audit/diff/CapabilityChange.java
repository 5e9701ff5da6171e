package dev.skill.audit.diff;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import java.util.List;
import java.util.Set;

/** What a skill can newly do, and what it no longer can, in the lock's words. */
public record CapabilityChange(List<String> gained, List<String> lost) {
    public static CapabilityChange between(Set<String> before, Set<String> after) {
        return new CapabilityChange(
                after.stream().filter(item -> !before.contains(item)).sorted().toList(),
                before.stream().filter(item -> !after.contains(item)).sorted().toList());
    }

    boolean isEmpty() {
        return gained.isEmpty() && lost.isEmpty();
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object().set("gained", Json.strings(gained));
        return json.set("lost", Json.strings(lost));
    }
}
