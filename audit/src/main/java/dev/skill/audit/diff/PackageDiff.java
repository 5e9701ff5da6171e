package dev.skill.audit.diff;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Release;
import java.util.List;
import java.util.Optional;

/**
 * How a package differs between two releases, or how its installed files differ from the locked ones.
 *
 * @param to absent for the installed files
 */
public record PackageDiff(
        PackageName name, Release from, Optional<Release> to, List<FieldChange> fields, List<SkillChange> skills) {
    public boolean isEmpty() {
        return fields.isEmpty() && skills.isEmpty();
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("package", name.text());
        json.set("from", toJson(Optional.of(from)));
        json.set("to", toJson(to));
        json.set("fields", FieldChange.toJson(fields));
        ArrayNode list = json.putArray("skills");
        skills.forEach(skill -> list.add(skill.toJson()));
        return json;
    }

    static JsonNode toJson(Optional<Release> release) {
        return release.<JsonNode>map(Release::toJson).orElseGet(NullNode::getInstance);
    }
}
