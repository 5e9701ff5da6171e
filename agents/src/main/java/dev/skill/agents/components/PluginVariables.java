package dev.skill.agents.components;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The variables that a plugin's hooks and servers count on. A value of its {@code userConfig} is one of the environment. */
public final class PluginVariables {
    public static final List<String> OF_ROOT = List.of("CLAUDE_PLUGIN_ROOT", "PLUGIN_ROOT");
    public static final List<String> OF_DATA = List.of("CLAUDE_PLUGIN_DATA", "PLUGIN_DATA");

    static final String ROOT = "${CLAUDE_PLUGIN_ROOT}";
    static final String DATA = "${CLAUDE_PLUGIN_DATA}";
    static final String PROJECT = "${CLAUDE_PROJECT_DIR}";

    private static final Pattern OPTION = Pattern.compile("\\$\\{user_config\\.([\\w-]+)}");

    private PluginVariables() {}

    /** The text with every dialect's variables spelled as Claude Code's. */
    static String neutral(String text) {
        String spelled = text.replaceAll(
                        "\\$\\{((?:CLAUDE_|CURSOR_|COPILOT_)?PLUGIN_ROOT|extensionPath)(:-[^{}]*)?}",
                        Matcher.quoteReplacement(ROOT))
                .replace("${PLUGIN_DATA}", DATA)
                .replaceAll("\\$\\{workspace(Folder|Path)}", Matcher.quoteReplacement(PROJECT))
                .replace("${/}", "/")
                .replace("${env:", "${");
        return OPTION.matcher(spelled).replaceAll(key -> Matcher.quoteReplacement("${" + ofOption(key.group(1)) + "}"));
    }

    /** Each option's variable, with its default and whether it is required. */
    static ObjectNode options(JsonValue userConfig) {
        ObjectNode options = Json.object();
        userConfig.fields().forEach((key, option) -> {
            ObjectNode kept = options.putObject(ofOption(key));
            if (option.node().path("default").isValueNode()
                    && option.get("default").isPresent()) {
                kept.put("default", option.get("default").scalar());
            } else if (option.node().path("required").asBoolean()) {
                kept.put("required", true);
            }
        });
        return options;
    }

    private static String ofOption(String key) {
        return "CLAUDE_PLUGIN_OPTION_" + key.toUpperCase(Locale.ROOT).replaceAll("\\W", "_");
    }
}
