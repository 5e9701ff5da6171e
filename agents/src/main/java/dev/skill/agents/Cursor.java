package dev.skill.agents;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.placement.Placement;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Cursor, by its documentation. Its personal rules are kept in its settings, not in files. */
final class Cursor extends Adapter {
    Cursor() {
        super("cursor", "cursor");
    }

    @Override
    public String program() {
        return "cursor-agent";
    }

    @Override
    public Path hookFile(Scope scope) {
        return folder(scope).resolve("hooks.json");
    }

    @Override
    public Placement hook(Scope scope, HookEvent event) {
        CommandHook hook = new CommandHook(this, scope, event);
        return hook.versioned(
                event.choose("beforeSubmitPrompt", "afterFileEdit", "stop"),
                Json.object().put("command", hook.command()).put("timeout", hook.seconds()));
    }

    /** {@code afterFileEdit} stays, since only it is documented to name the file. */
    @Override
    public Optional<Placement> answeringHook(Scope scope) {
        CommandHook hook = new CommandHook(this, scope, HookEvent.EDIT);
        return Optional.of(hook.versioned(
                "postToolUse",
                hook.entry("Write").put("command", hook.command()).put("timeout", hook.seconds())));
    }

    @Override
    public String afterEdit(String text) {
        return "{\"additional_context\":" + Json.quote(text) + "}";
    }

    @Override
    public String beforeStopping(String text) {
        return "{\"followup_message\":" + Json.quote(text) + "}";
    }

    @Override
    public List<Path> serverFiles(Scope scope) {
        return List.of(folder(scope).resolve("mcp.json"));
    }

    @Override
    ObjectNode server(McpTransport.Local local) {
        return Json.object().put("type", "stdio").setAll(super.server(local));
    }

    @Override
    ObjectNode server(McpTransport.Remote remote) {
        return ServerEntries.withAddress(this, Json.object(), remote);
    }

    @Override
    String spelled(String text) {
        return text.replaceAll(ServerEntries.VARIABLE, "\\${env:$1}");
    }

    @Override
    public void loadProject(ContextLoader loader) {
        super.loadProject(loader);
        for (String name : List.of(CLAUDE_MD, ".cursorrules")) {
            loader.instructions(loader.scope().root().resolve(name), 0, "");
        }
        for (Path folder : loader.chain()) {
            loader.find(folder.resolve(".cursor/rules"), ".mdc").forEach(rule -> loadRule(loader, rule));
        }
    }

    @Override
    public int skillDepth() {
        return ANY_DEPTH;
    }

    @Override
    public String listEntry(ContextLoader loader, ListedSkill skill) {
        return skill.isManual() ? "" : super.listEntry(loader, skill);
    }

    private static void loadRule(ContextLoader loader, Path rule) {
        List<String> globs = loader.field(rule, "globs");
        String description = String.join(" ", loader.field(rule, "description"));
        if (loader.field(rule, "alwaysApply").contains("true")) {
            loader.rule(rule, 0, "");
        } else if (!globs.isEmpty()) {
            loader.rule(rule, 0, "for " + String.join(", ", globs));
        } else if (!description.isEmpty()) {
            loader.ruleDescription(rule, description);
            loader.rule(rule, 0, "when the agent asks");
        } else {
            loader.rule(rule, 0, "when mentioned");
        }
    }
}
