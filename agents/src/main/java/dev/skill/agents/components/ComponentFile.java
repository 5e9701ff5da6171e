package dev.skill.agents.components;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.TomlReader;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The file of a subagent, command or rule: Markdown with or without frontmatter, or TOML. Its line ends become LF. */
record ComponentFile(String file, JsonValue fields, String body) {
    private static final int LONGEST_SUMMARY = 200;

    /** @param bodyKey where TOML has the text that Markdown has as its body */
    static ComponentFile read(Content content, String file, String bodyKey, Limits limits) {
        limits.check(Limit.SKILL_MD_BYTES, content.size(), file);
        String text = content.text().replace("\r\n", "\n").replace('\r', '\n');
        if (text.indexOf('\0') >= 0) {
            throw invalid(file, "is not text");
        }
        JsonValue fields = new JsonValue(Json.object(), file);
        String body = text;
        if (hasEnding(file, ".toml")) {
            fields = TomlReader.parse(text, file);
            body = fields.get(bodyKey).string();
        } else if (text.stripLeading().startsWith("---")) {
            SkillDocument document = SkillDocument.parse(Content.of(text), file, limits);
            fields = document.fields();
            body = document.body();
        }
        if (body.isBlank()) {
            throw invalid(file, "has no instructions");
        }
        return new ComponentFile(file, fields, tidy(body));
    }

    /** Without blank lines around it, and with one line end. */
    static String tidy(String body) {
        int first = body.length() - body.stripLeading().length();
        return body.substring(body.lastIndexOf('\n', first) + 1).stripTrailing() + "\n";
    }

    static SkillException invalid(String file, String problem) {
        return SkillException.refused("invalid-component", "`" + file + "` " + problem);
    }

    static boolean hasEnding(String file, String ending) {
        return file.toLowerCase(Locale.ROOT).endsWith(ending);
    }

    /** The file's name without its endings. */
    String stem() {
        return TreePaths.name(file).replaceFirst("(?i)(\\.(agent|instructions|prompt))?\\.(mdc?|toml|txt)$", "");
    }

    String safeName(String written) {
        return SkillName.from(written)
                .orElseThrow(() -> invalid(file, "has no letter or digit that a name could be made of"))
                .text();
    }

    Optional<String> text(String key) {
        return fields.get(key).ifAny().map(value -> value.scalar().strip()).filter(text -> !text.isEmpty());
    }

    /** As written, or else the first line of the body, as Claude Code has it. */
    String description() {
        return text("description")
                .orElseGet(() -> Words.shortened(
                        body.lines().findFirst().orElseThrow().replaceFirst("^#+ +(?=\\S)", ""), LONGEST_SUMMARY));
    }

    boolean isOn(String key) {
        return text(key).filter(SkillDocument::isOn).isPresent();
    }

    /** A list, or a text whose items are parted by the commas that stand outside brackets. */
    List<String> list(String key) {
        JsonValue value = fields.get(key);
        List<String> items = value.isString() ? split(value.string()) : value.items(JsonValue::scalar);
        return items.stream().map(String::strip).filter(item -> !item.isEmpty()).toList();
    }

    List<String> keysBesides(Set<String> known) {
        return fields.fields().keySet().stream()
                .filter(key -> !known.contains(key))
                .toList();
    }

    static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
            if (c == ',' && depth == 0) {
                items.add(text.substring(start, i));
                start = i + 1;
            }
        }
        items.add(text.substring(start));
        return items;
    }
}
