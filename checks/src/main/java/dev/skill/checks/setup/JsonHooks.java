package dev.skill.checks.setup;

import dev.skill.agents.Adapter;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Scope;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.Reporter;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import dev.skill.core.placement.Placement;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Our hooks in a JSON file that may hold the user's too. Ours are known by their command alone. */
record JsonHooks(Adapter agent, Scope scope, Path file, SettingsEdits settings) implements HookFile {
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
        for (HookEvent event : HookEvent.values()) {
            Placement.Element hook = hook(event);
            for (var member : hook.defaults().entrySet()) {
                if (!json.value().get(member.getKey()).isPresent()) {
                    json = json.set(List.of(member.getKey()), member.getValue());
                }
            }
            if (ours(json, event).isEmpty()) {
                json = json.append(hook.array(), hook.value());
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
                List<JsonValue> entries = hook(event).siblingsIn(json.value());
                int index = Integer.parseInt(path.get(2));
                boolean alone = entries.get(index).node().path(HOOKS).size() <= 1;
                if (alone && index < entries.size() - 1) {
                    hook(event).ifOthersMove().ifPresent(reporter::warn);
                }
                json = SettingsEdits.removeAndPrune(json, alone ? path.subList(0, 3) : path);
            }
            settings.put(file, json.text());
        }
    }

    private List<List<String>> ours(JsonEditor json, HookEvent event) {
        return hook(event).foundIn(json.value());
    }

    private Placement.Element hook(HookEvent event) {
        return (Placement.Element) agent.hook(scope, event);
    }
}
