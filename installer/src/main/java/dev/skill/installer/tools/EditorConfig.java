package dev.skill.installer.tools;

import dev.skill.core.glob.Glob;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What {@code .editorconfig} files say of JSON. */
record EditorConfig(Map<String, String> properties) {
    /** From the texts of those files, the nearest first. */
    static EditorConfig forJson(List<String> texts) {
        Map<String, String> all = new HashMap<>();
        for (String text : texts) {
            Map<String, String> own = new HashMap<>();
            boolean applies = true;
            for (String line :
                    text.toLowerCase(Locale.ROOT).lines().map(String::strip).toList()) {
                if (line.startsWith("[") && line.endsWith("]")) {
                    String glob = line.substring(1, line.length() - 1)
                            .replaceFirst("^\\*\\*/?(?=.)", "*")
                            .replace("**", "*");
                    applies = new Glob(glob, Glob.Syntax.EXTENDED).covers("any.json");
                } else if (applies && line.contains("=")) {
                    own.put(
                            line.substring(0, line.indexOf('=')).strip(),
                            line.substring(line.indexOf('=') + 1).strip());
                }
            }
            own.forEach(all::putIfAbsent);
            if ("true".equals(own.get("root"))) {
                break;
            }
        }
        return new EditorConfig(all);
    }

    Optional<Boolean> tabs() {
        return Optional.ofNullable(properties.get("indent_style")).map("tab"::equals);
    }

    Optional<Integer> size() {
        return number("indent_size");
    }

    Optional<Integer> width() {
        return number("max_line_length");
    }

    Optional<String> indent() {
        return tabs().orElse(false) ? Optional.of("\t") : size().map(" "::repeat);
    }

    private Optional<Integer> number(String key) {
        return Optional.ofNullable(properties.get(key))
                .filter(value -> value.matches("[1-9]\\d{0,2}"))
                .map(Integer::valueOf);
    }
}
