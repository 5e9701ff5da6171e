package dev.skill.lockfile;

import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the keys of a manifest that were probably meant as ours. Other unknown keys are the user's own business. */
public final class Misspellings {
    private static final List<String> OTHER_KEYS = List.of(
            "agents",
            "links",
            "gitignore",
            "libraries",
            "workspaces",
            "patches",
            "registries",
            "policy",
            "approved",
            "accepted",
            "checkSettings",
            "checks",
            "mcpServers",
            "subagents",
            "commands",
            "rules",
            "hooks",
            "scripts",
            "peerDependenciesMeta",
            "private");
    private static final List<String> ENTRY_KEYS = List.of("source", "skills", "except", "rename", "optional");

    private Misspellings() {}

    /** A warning for each. */
    public static List<String> in(Manifest manifest) {
        List<String> warnings = new ArrayList<>();
        find(
                manifest.fields(),
                "",
                Stream.concat(Manifest.SECTIONS.stream(), OTHER_KEYS.stream()).toList(),
                warnings);
        for (String key : manifest.overruled()) {
            warnings.add(
                    "a member's `" + key + "` is ignored; a workspace has one, in its root's `" + Manifest.FILE + "`");
        }
        for (String section : Manifest.SECTIONS) {
            manifest.field(section).fields().forEach((name, entry) -> {
                if (entry.isObject()) {
                    find(entry.fields(), section + "." + name + ".", ENTRY_KEYS, warnings);
                }
            });
        }
        return warnings;
    }

    private static void find(Map<String, JsonValue> fields, String prefix, List<String> known, List<String> warnings) {
        for (String key : fields.keySet()) {
            if (!known.contains(key)) {
                known.stream()
                        .filter(ours -> !fields.containsKey(ours)
                                && Words.isNear(key.toLowerCase(Locale.ROOT), ours.toLowerCase(Locale.ROOT)))
                        .findFirst()
                        .ifPresent(ours -> warnings.add("`" + Manifest.FILE + "`: `" + prefix + key
                                + "` is ignored; did you mean `" + ours + "`?"));
            }
        }
    }
}
