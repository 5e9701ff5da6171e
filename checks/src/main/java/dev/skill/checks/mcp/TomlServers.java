package dev.skill.checks.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.TomlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** Servers in Codex's {@code config.toml}. Tables are added and cut as lines, and the parser confirms each result. */
record TomlServers(Path file, String document, SettingsEdits settings) implements ServerFile {
    private static final String TABLE = "mcp_servers";

    @Override
    public Map<String, JsonValue> entries() {
        return TomlReader.parse(settings.text(file), document).get(TABLE).fields();
    }

    @Override
    public void add(String name, ObjectNode entry) {
        String text = settings.text(file);
        String newline = text.contains("\r\n") ? "\r\n" : "\n";
        StringBuilder out = new StringBuilder(text);
        if (!text.isEmpty()) {
            out.append(text.endsWith("\n") ? "" : newline).append(newline);
        }
        out.append("[" + TABLE + "." + name + "]").append(newline);
        entry.properties().forEach(field -> out.append(field.getKey() + " = " + value(field.getValue()) + newline));
        if (Toml.parse(out.toString()).hasErrors()) {
            throw SkillException.refused(
                    "unsupported", "`" + document + "` writes `" + TABLE + "` inline, and cannot take another table");
        }
        settings.put(file, out.toString());
    }

    @Override
    public void remove(String name) {
        Pattern heading = Pattern.compile(
                "(?s)\\[\\s*" + TABLE + "\\s*\\.\\s*([\"']?)" + Pattern.quote(name) + "\\1\\s*[.\\]].*");
        String text = settings.text(file);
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
        settings.put(file, without);
    }

    private JsonNode everythingBut(String name, String text) {
        ObjectNode root = (ObjectNode) TomlReader.parse(text, document).node();
        root.withObjectProperty(TABLE).remove(name);
        return root;
    }

    private static String value(JsonNode node) {
        if (node.isArray()) {
            return node.valueStream().map(TomlServers::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node.isObject()) {
            return node.properties().stream()
                    .map(field -> quote(field.getKey()) + " = " + value(field.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        return quote(node.asText());
    }

    private static String quote(String text) {
        return "\"" + Toml.tomlEscape(text) + "\"";
    }
}
