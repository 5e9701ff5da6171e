package dev.skill.audit.diff;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.PackageInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A change to what a package declares, such as {@code license}, {@code dependencies.NAME} or {@code mcpServers.NAME}. */
public record FieldChange(String field, Optional<String> before, Optional<String> after) {
    private static final String LICENSE = "license";
    private static final String DEPENDENCIES = "dependencies.";

    public static List<FieldChange> between(PackageInfo before, PackageInfo after) {
        return between(
                fields(before.license(), before.dependencies(), before.commands()),
                fields(after.license(), after.dependencies(), after.commands()));
    }

    static List<FieldChange> between(Optional<LockedPackage> before, Optional<LockedPackage> after) {
        Function<LockedPackage, Map<String, String>> fields =
                locked -> fields(locked.license(), locked.dependencies(), locked.commands());
        return between(before.map(fields).orElse(Map.of()), after.map(fields).orElse(Map.of()));
    }

    /** As in "license changed: MIT -> ISC", with the field and each value passed through {@code quote}. */
    public String describe(UnaryOperator<String> quote, String arrow) {
        return quote.apply(field) + " " + Status.of(before, after) + ": "
                + Stream.concat(before.stream(), after.stream()).map(quote).collect(Collectors.joining(arrow));
    }

    /** Whether the package now declares a command that it did not. */
    boolean isNewCommand() {
        return after.isPresent() && !field.equals(LICENSE) && !field.startsWith(DEPENDENCIES);
    }

    static ArrayNode toJson(List<FieldChange> changes) {
        ArrayNode json = Json.array();
        changes.forEach(change -> json.addObject()
                .put("field", change.field)
                .put("before", change.before.orElse(null))
                .put("after", change.after.orElse(null)));
        return json;
    }

    private static List<FieldChange> between(Map<String, String> before, Map<String, String> after) {
        return Pair.byKey(before, after).entrySet().stream()
                .filter(field -> field.getValue().differs())
                .map(field -> new FieldChange(
                        field.getKey(),
                        field.getValue().before(),
                        field.getValue().after()))
                .toList();
    }

    private static Map<String, String> fields(
            Optional<String> license, List<Dependency> dependencies, ObjectNode commands) {
        Map<String, String> fields = new HashMap<>();
        license.ifPresent(text -> fields.put(LICENSE, text));
        dependencies.forEach(dependency -> fields.put(DEPENDENCIES + dependency.name(), text(dependency.toJson())));
        for (Map.Entry<String, JsonNode> kind : commands.properties()) {
            if (kind.getValue().isObject()) {
                kind.getValue()
                        .properties()
                        .forEach(command ->
                                fields.put(kind.getKey() + "." + command.getKey(), text(command.getValue())));
            } else {
                fields.put(kind.getKey(), text(kind.getValue()));
            }
        }
        return fields;
    }

    private static String text(JsonNode value) {
        return value.isTextual() ? value.textValue() : Json.compact(value);
    }
}
