package dev.skill.installer.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.json.TomlReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** The tables under one key of a TOML file. They are added and cut as lines, and the parser confirms each result. */
record TomlTables(String text, String document, String table) {
    String with(String name, JsonNode entry) {
        String newline = text.contains("\r\n") ? "\r\n" : "\n";
        StringBuilder out = new StringBuilder(text);
        if (!text.isEmpty()) {
            out.append(text.endsWith("\n") ? "" : newline).append(newline);
        }
        out.append("[" + table + "." + name + "]").append(newline);
        entry.properties().forEach(field -> out.append(field.getKey() + " = " + value(field.getValue()) + newline));
        if (Toml.parse(out.toString()).hasErrors()) {
            throw SkillException.refused(
                    "unsupported", "`" + document + "` writes `" + table + "` inline, and cannot take another table");
        }
        return out.toString();
    }

    String without(String name) {
        Pattern heading = Pattern.compile(
                "(?s)\\[\\s*" + table + "\\s*\\.\\s*([\"']?)" + Pattern.quote(name) + "\\1\\s*[.\\]].*");
        List<String> kept = new ArrayList<>();
        boolean inside = false;
        for (String line : text.split("(?<=\n)", -1)) {
            String content = line.strip();
            if (content.startsWith("[")) {
                inside = heading.matcher(content).matches();
                if (inside && !kept.isEmpty() && kept.get(kept.size() - 1).isBlank()) {
                    kept.remove(kept.size() - 1);
                }
            }
            if (!inside || content.isEmpty() || content.startsWith("#")) {
                kept.add(line);
            }
        }
        String without = String.join("", kept);
        TomlParseResult parsed = Toml.parse(without);
        if (parsed.hasErrors() || !everythingBut(name, text).equals(everythingBut("", without))) {
            throw SkillException.refused("unsupported", "its table in `" + document + "` has been rearranged");
        }
        return without;
    }

    private JsonNode everythingBut(String name, String toml) {
        ObjectNode root = (ObjectNode) TomlReader.parse(toml, document).node();
        root.withObjectProperty(table).remove(name);
        return root;
    }

    private static String value(JsonNode node) {
        if (node.isArray()) {
            return node.valueStream().map(TomlTables::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node.isObject()) {
            return node.properties().stream()
                    .map(field -> quote(field.getKey()) + " = " + value(field.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        return node.isTextual() ? quote(node.asText()) : node.asText();
    }

    private static String quote(String text) {
        return "\"" + Toml.tomlEscape(text) + "\"";
    }
}
