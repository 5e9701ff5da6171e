package dev.skill.agents;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.placement.Placement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gemini CLI, which has its hooks, its servers and the names of its instruction files in one file of settings. */
final class Gemini extends Adapter {
    private static final int HOPS = 5;

    Gemini() {
        super("gemini-cli", "gemini");
    }

    @Override
    public Path hookFile(Scope scope) {
        return folder(scope).resolve("settings.json");
    }

    @Override
    public Placement hook(Scope scope, HookEvent event) {
        CommandHook hook = new CommandHook(this, scope, event);
        ObjectNode entry = hook.entry("^(write_file|replace)$");
        entry.putArray("hooks")
                .addObject()
                .put("name", "skill-" + event)
                .put("type", "command")
                .put("command", hook.command())
                .put("timeout", hook.seconds() * 1000);
        return hook.placed(event.choose("BeforeAgent", "AfterTool", "AfterAgent"), entry, Map.of(), Optional.empty());
    }

    @Override
    public String toUser(String text) {
        return CommandHook.systemMessage(text);
    }

    @Override
    public String afterEdit(String text) {
        return CommandHook.addedContext("AfterTool", text);
    }

    @Override
    public List<Path> serverFiles(Scope scope) {
        return List.of(hookFile(scope));
    }

    @Override
    public int window() {
        return 1_048_576;
    }

    @Override
    public void loadProject(ContextLoader loader) {
        loader.inEachFolder(fileNames(loader), HOPS);
    }

    @Override
    public void loadPersonal(ContextLoader loader) {
        fileNames(loader)
                .forEach(name -> loader.instructions(folder(loader.scope()).resolve(name), HOPS, ""));
    }

    @Override
    public boolean looksAbove() {
        return false;
    }

    @Override
    public String listEntry(ContextLoader loader, ListedSkill skill) {
        return skill.asXml(skill.file());
    }

    private List<String> fileNames(ContextLoader loader) {
        JsonNode setting =
                loader.settings(hookFile(loader.scope())).path("context").path("fileName");
        List<String> names = (setting.isArray() ? setting.valueStream() : Stream.of(setting))
                .filter(JsonNode::isTextual)
                .map(JsonNode::textValue)
                .toList();
        return names.isEmpty() ? List.of("GEMINI.md") : names;
    }
}
