package dev.skill.operations.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Tool;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import java.util.List;

/** The installed checks, and why those of some packages cannot be read. */
public record CheckList(List<Check> checks, List<SkillException> unreadable) {
    public ObjectNode toJson() {
        ObjectNode json = Json.object();
        ArrayNode items = json.putArray("checks");
        for (Check check : checks) {
            ObjectNode item = items.addObject()
                    .put("check", check.id())
                    .put("phase", check.phase().toString());
            item.set("tools", Json.strings(tools(check)));
            item.set("files", Json.strings(files(check)));
        }
        return json;
    }

    public static List<String> tools(Check check) {
        return check.alternatives().stream().map(Tool::name).distinct().toList();
    }

    public static List<String> files(Check check) {
        return check.alternatives().stream()
                .flatMap(tool -> tool.scope().files().patterns().stream())
                .distinct()
                .toList();
    }
}
