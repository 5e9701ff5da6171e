package dev.skill.checks.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.skill.checks.hooks.HookAgent;
import dev.skill.checks.hooks.HookEvent;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.Reporter;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Our hooks in a JSON file that may hold the user's too. Ours are known by their command alone. */
record JsonHooks(HookAgent agent, Path file, SettingsEdits settings) implements HookFile {
    private static final String HOOKS = "hooks";

    @Override
    public Set<HookEvent> installed() {
        Set<HookEvent> events = EnumSet.allOf(HookEvent.class);
        JsonEditor json = settings.json(file);
        events.removeIf(event -> ours(json, event).isEmpty());
        return events;
    }

    /** Codex trusts a hook by its position, so ours go last. */
    @Override
    public void install() {
        JsonEditor json = settings.json(file);
        if (HookFormats.hasVersion(agent) && !json.value().get("version").isPresent()) {
            json = json.set(List.of("version"), JsonNodeFactory.instance.numberNode(1));
        }
        for (HookEvent event : HookEvent.values()) {
            if (ours(json, event).isEmpty()) {
                json = json.append(
                        List.of(HOOKS, HookFormats.eventName(agent, event)), HookFormats.entry(agent, event));
            }
        }
        settings.put(file, json.text());
    }

    @Override
    public void remove(Reporter reporter) {
        JsonEditor json = settings.json(file);
        for (HookEvent event : installed()) {
            for (List<List<String>> left = ours(json, event); !left.isEmpty(); left = ours(json, event)) {
                List<String> path = left.get(left.size() - 1);
                List<JsonValue> entries = entries(json, event);
                int index = Integer.parseInt(path.get(2));
                boolean alone = entries.get(index).node().path(HOOKS).size() <= 1;
                if (agent == HookAgent.CODEX && alone && index < entries.size() - 1) {
                    reporter.warn("your hooks after ours in `" + file
                            + "` have moved up, so Codex skips them until you trust them again in `/hooks`");
                }
                json = SettingsEdits.removeAndPrune(json, alone ? path.subList(0, 3) : path);
            }
            settings.put(file, json.text());
        }
    }

    /** The paths of our hooks: entries of the event's list, or members of an entry that is a group. */
    List<List<String>> ours(JsonEditor json, HookEvent event) {
        String name = HookFormats.eventName(agent, event);
        List<JsonValue> entries = entries(json, event);
        List<List<String>> paths = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            JsonNode entry = entries.get(i).node();
            if (HookFormats.isOurs(entry)) {
                paths.add(List.of(HOOKS, name, String.valueOf(i)));
            }
            for (int j = 0; j < entry.path(HOOKS).size(); j++) {
                if (HookFormats.isOurs(entry.path(HOOKS).path(j))) {
                    paths.add(List.of(HOOKS, name, String.valueOf(i), HOOKS, String.valueOf(j)));
                }
            }
        }
        return paths;
    }

    private List<JsonValue> entries(JsonEditor json, HookEvent event) {
        return json.value().get(HOOKS).get(HookFormats.eventName(agent, event)).items();
    }
}
