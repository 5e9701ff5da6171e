package dev.skill.operations.hooklist;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.agents.Adapter;
import dev.skill.agents.HookEvent;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import dev.skill.core.placement.Placement;
import dev.skill.installer.Installer;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The hooks in one JSON file of an agent. The agent's shape, its keys and its unit of time are taken from the hook that
 * its adapter writes. No agent can turn one hook off, so one that is off leaves the file for the user's state folder.
 */
record SettingsHooks(Project owner, Environment environment, Adapter adapter, Path path) implements HookStore {
    private static final String HOOKS = "hooks";
    private static final String MATCHER = "matcher";
    private static final int STOP_SECONDS = 600;

    @Override
    public Optional<Adapter> agent() {
        return Optional.of(adapter);
    }

    @Override
    public List<String> kinds() {
        return adapter.id().equals("claude-code") ? List.of("command", "prompt", "agent", "http") : List.of("command");
    }

    @Override
    public List<StoredHook> list() {
        String text = text();
        List<StoredHook> hooks = new ArrayList<>();
        JsonEditor.of(text, owner.display(path)).value().get(HOOKS).fields().forEach((event, list) -> {
            for (int i = 0; list.isArray() && i < list.node().size(); i++) {
                hooks.addAll(handlers(event, list.node().path(i), List.of(HOOKS, event, String.valueOf(i)), true));
            }
        });
        for (Path record : Folders.list(parkedFolder())) {
            // A file that says what it said before has the hook back, as after a `git checkout`.
            Json.readIfExists(record)
                    .filter(parked -> !parked.get("before").string().equals(text))
                    .ifPresent(parked -> hooks.addAll(handlers(
                            parked.get("event").string(),
                            parked.get("element").node(),
                            List.of(Folders.name(record)),
                            false)));
        }
        return hooks;
    }

    private List<StoredHook> handlers(String event, JsonNode element, List<String> at, boolean enabled) {
        if (!element.path(HOOKS).isArray()) {
            return element.isObject() ? List.of(stored(event, element, element, at, enabled)) : List.of();
        }
        return IntStream.range(0, element.path(HOOKS).size())
                .filter(i -> element.path(HOOKS).path(i).isObject())
                .mapToObj(i -> stored(
                        event, element, element.path(HOOKS).path(i), below(at, HOOKS, String.valueOf(i)), enabled))
                .toList();
    }

    private StoredHook stored(String event, JsonNode element, JsonNode handler, List<String> at, boolean enabled) {
        String kind = handler.path("type").asText("command");
        JsonNode text = handler.path(textKey(kind, handler));
        HookDefinition definition = new HookDefinition(
                event,
                element.path(MATCHER).asText(),
                kind,
                text.isTextual() ? text.textValue() : Json.compact(handler),
                handler.path(timeoutKey()).asLong() / unitsPerSecond());
        return new StoredHook(definition, path, at, enabled, text.isTextual());
    }

    @Override
    public void create(HookDefinition hook) {
        ObjectNode handler = Json.object().put("type", hook.kind());
        handler.put(textKey(hook.kind(), modelHandler()), hook.handler().strip());
        if (hook.timeout() > 0) {
            handler.put(timeoutKey(), hook.timeout() * unitsPerSecond());
        }
        ObjectNode element =
                hook.matcher().isEmpty() ? Json.object() : Json.object().put(MATCHER, hook.matcher());
        if (model().value().has(HOOKS)) {
            element.putArray(HOOKS).add(handler);
        } else {
            element.setAll(handler);
        }
        rewrite(json -> append(json, hook.event(), element));
    }

    @Override
    public void edit(StoredHook stored, HookDefinition hook) {
        HookDefinition old = stored.definition();
        rewrite(saved -> {
            List<String> at = stored.at();
            JsonEditor json = saved.set(
                    below(at, textKey(old.kind(), node(saved, at))),
                    TextNode.valueOf(hook.handler().strip()));
            if (hook.timeout() != old.timeout()) {
                json = setOrRemove(
                        json,
                        below(at, timeoutKey()),
                        hook.timeout() == 0,
                        LongNode.valueOf(hook.timeout() * unitsPerSecond()));
            }
            boolean newMatcher = !hook.matcher().equals(old.matcher());
            if (!hook.event().equals(old.event()) || (newMatcher && !isAlone(json, at))) {
                ObjectNode moved = element(json, at).put(MATCHER, hook.matcher());
                return append(cut(json, at), hook.event(), hook.matcher().isEmpty() ? moved.without(MATCHER) : moved);
            }
            return newMatcher
                    ? setOrRemove(
                            json,
                            below(at.subList(0, 3), MATCHER),
                            hook.matcher().isEmpty(),
                            TextNode.valueOf(hook.matcher()))
                    : json;
        });
    }

    @Override
    public void delete(StoredHook stored) {
        if (stored.enabled()) {
            rewrite(json -> cut(json, stored.at()));
        } else {
            Folders.delete(parkedFolder().resolve(stored.at().get(0)));
        }
    }

    /** The record is written first, so that no crash loses the hook. */
    @Override
    public void turnOff(StoredHook stored) {
        rewrite(json -> {
            JsonEditor without = cut(json, stored.at());
            ObjectNode element = element(json, stored.at());
            String event = stored.definition().event();
            AtomicFiles.writePrivate(
                    parkedFolder()
                            .resolve(Digest.sha256(stored.at() + Json.compact(element))
                                            .hex()
                                            .substring(0, 16) + ".json"),
                    Json.pretty(Json.object()
                            .put("file", path.toString())
                            .put("event", event)
                            .put("before", json.text())
                            .put("after", without.text())
                            .set("element", element)));
            return without;
        });
    }

    /** A file that nobody has changed meanwhile gets its text back; in any other the hook goes last. */
    @Override
    public void turnOn(StoredHook stored) {
        Path record = parkedFolder().resolve(stored.at().get(0));
        JsonValue parked = Json.readIfExists(record).orElseThrow();
        rewrite(json -> json.text().equals(parked.get("after").string())
                ? JsonEditor.of(parked.get("before").string(), owner.display(path))
                : append(
                        json,
                        parked.get("event").string(),
                        parked.get("element").node()));
        Folders.delete(record);
    }

    private JsonEditor append(JsonEditor saved, String event, JsonNode element) {
        JsonEditor json = saved;
        for (Map.Entry<String, JsonNode> member : model().defaults().entrySet()) {
            json = json.value().get(member.getKey()).isPresent()
                    ? json
                    : json.set(List.of(member.getKey()), member.getValue());
        }
        return json.append(List.of(HOOKS, event), element);
    }

    private static JsonEditor cut(JsonEditor json, List<String> at) {
        JsonEditor without = json.remove(isAlone(json, at) ? at.subList(0, 3) : at);
        return node(without, at.subList(0, 2)).isEmpty() ? without.remove(at.subList(0, 2)) : without;
    }

    /** The hook's element of its event's list, without the other handlers that share it. */
    private static ObjectNode element(JsonEditor json, List<String> at) {
        ObjectNode element = node(json, at.subList(0, 3)).deepCopy();
        return at.size() == 3 ? element : element.set(HOOKS, Json.array().add(node(json, at)));
    }

    private static boolean isAlone(JsonEditor json, List<String> at) {
        return at.size() == 3 || node(json, at.subList(0, 4)).size() == 1;
    }

    private static JsonEditor setOrRemove(JsonEditor json, List<String> at, boolean remove, JsonNode value) {
        return remove ? json.remove(at) : json.set(at, value);
    }

    private static JsonNode node(JsonEditor json, List<String> at) {
        JsonNode node = json.value().node();
        for (String key : at) {
            node = node.isArray() ? node.path(Integer.parseInt(key)) : node.path(key);
        }
        return node;
    }

    private static List<String> below(List<String> at, String... keys) {
        return Stream.concat(at.stream(), Stream.of(keys)).toList();
    }

    private static String textKey(String kind, JsonNode like) {
        return switch (kind) {
            case "prompt", "agent" -> "prompt";
            case "http" -> "url";
            default ->
                Stream.of("bash", "command", "powershell")
                        .filter(like::has)
                        .findFirst()
                        .orElse("command");
        };
    }

    private String timeoutKey() {
        return modelHandler().has("timeoutSec") ? "timeoutSec" : "timeout";
    }

    private long unitsPerSecond() {
        return modelHandler().path(timeoutKey()).asLong() > 10 * STOP_SECONDS ? 1000 : 1;
    }

    private Placement.Element model() {
        return (Placement.Element) adapter.hook(owner.scope(environment), HookEvent.STOP);
    }

    private JsonNode modelHandler() {
        JsonNode element = model().value();
        return element.has(HOOKS) ? element.path(HOOKS).path(0) : element;
    }

    private String text() {
        return TextFiles.readIfExists(path).orElse("");
    }

    private Path parkedFolder() {
        return environment
                .stateFolder()
                .resolve("hooks-off-v1")
                .resolve(Digest.sha256(path.toString()).hex().substring(0, 16));
    }

    private void rewrite(UnaryOperator<JsonEditor> change) {
        new Installer(owner, environment, Reporter.SILENT)
                .rewrite(
                        path,
                        () -> change.apply(JsonEditor.of(text(), owner.display(path)))
                                .text());
    }
}
