package dev.skill.agents.components;

import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a plugin's hooks. Four agents keep theirs under the same file name, so the content tells the dialect. */
record HooksFile(JsonValue json, Consumer<String> skipped) {
    /** Within the ten minutes that agents are told to wait for all the hooks of an event. */
    private static final int MOST_SECONDS = 570;

    private static final Set<String> GEMINIS_OWN =
            Set.of("BeforeTool", "AfterTool", "BeforeAgent", "AfterAgent", "PreCompress");

    /** Cursor's events that are about one tool. */
    private static final Map<String, String> CURSORS_TOOLS = Map.of(
            "beforeShellExecution", "Bash",
            "afterShellExecution", "Bash",
            "beforeMCPExecution", "mcp__.*",
            "afterMCPExecution", "mcp__.*",
            "beforeReadFile", "Read",
            "afterFileEdit", "Edit|Write");

    List<PluginHook> hooks() {
        boolean wrapped = json.get("hooks").isPresent() || json.get("modules").isPresent();
        JsonValue events = wrapped ? json.get("hooks") : json;
        json.get("modules")
                .ifAny()
                .ifPresent(modules -> skipped.accept(
                        modules.invalid("are hooks in JavaScript, which only a plugin in Claude Code can have")
                                .getMessage()));
        boolean gemini = events.fields().keySet().stream().anyMatch(GEMINIS_OWN::contains)
                || Json.compact(events.node()).contains("${extensionPath}");
        List<PluginHook> hooks = new ArrayList<>();
        events.fields()
                .forEach((name, groups) -> each(() -> {
                    for (JsonValue group : name.equals("description") ? List.<JsonValue>of() : groups.items()) {
                        each(() -> {
                            for (JsonValue handler : group.get("hooks").isPresent()
                                    ? group.get("hooks").items()
                                    : List.of(group)) {
                                each(() -> hooks.add(hook(name, group, handler, gemini)));
                            }
                        });
                    }
                }));
        return hooks;
    }

    private void each(Runnable reading) {
        try {
            reading.run();
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            skipped.accept(e.getMessage());
        }
    }

    private static PluginHook hook(String name, JsonValue group, JsonValue handler, boolean gemini) {
        String type = handler.get("type").optionalString().orElse("command");
        if (!type.equals("command")) {
            throw handler.invalid("is a `" + type + "` hook, and only `command` hooks are installed");
        }
        Dialect dialect = dialectOf(name, handler, gemini);
        String matcher = matcher(group.get("matcher"));
        Optional<PluginEvent> event = PluginEvent.named(dialect, name);
        if (CURSORS_TOOLS.containsKey(name)) {
            if (!matcher.isEmpty()) {
                throw group.get("matcher").invalid("has no counterpart in other agents");
            }
            matcher = CURSORS_TOOLS.get(name);
            event = Optional.of(name.startsWith("before") ? PluginEvent.PRE_TOOL_USE : PluginEvent.POST_TOOL_USE);
        }
        JsonValue timeout = handler.get(handler.get("timeoutSec").isPresent() ? "timeoutSec" : "timeout");
        return new PluginHook(
                event.orElseThrow(() -> handler.invalid("is for an event at which plugins' hooks are not run")),
                matcher,
                handler.get("if").optionalString().orElse(""),
                line(handler, dialect),
                seconds(timeout, gemini ? 1000 : 1),
                dialect,
                "",
                Json.object());
    }

    private static Dialect dialectOf(String event, JsonValue handler, boolean gemini) {
        if (event.isEmpty() || Character.isUpperCase(event.charAt(0))) {
            return gemini ? Dialect.GEMINI : Dialect.CLAUDE;
        }
        boolean copilots = handler.get("bash").isPresent()
                || (PluginEvent.named(Dialect.COPILOT, event).isPresent()
                        && PluginEvent.named(Dialect.CURSOR, event).isEmpty());
        return copilots ? Dialect.COPILOT : Dialect.CURSOR;
    }

    /** Servers lose their plugin's name when they are installed, and so do their tools. */
    private static String matcher(JsonValue written) {
        String matcher = written.optionalString().orElse("").replaceAll("mcp__plugin_[a-z0-9-]+_", "mcp__");
        try {
            return matcher.equals("*") ? "" : Pattern.compile(matcher).pattern();
        } catch (PatternSyntaxException e) {
            throw written.invalid("is not a regular expression: " + e.getDescription());
        }
    }

    private static String line(JsonValue handler, Dialect dialect) {
        JsonValue command = handler.get(handler.get("bash").isPresent() ? "bash" : "command");
        if (command.string().isBlank() || handler.get("shell").optionalString().equals(Optional.of("powershell"))) {
            throw handler.invalid("has no command for a POSIX shell");
        }
        String line = PluginVariables.neutral(command.string());
        if (handler.get("args").isPresent()) {
            line = Stream.concat(Stream.of(command.string()), handler.get("args").strings().stream())
                    .map(HooksFile::word)
                    .collect(Collectors.joining(" "));
        } else if (dialect == Dialect.CURSOR) {
            line = line.replaceAll("(?<=^|\\s)\\./", "\\" + PluginVariables.ROOT + "/");
        }
        StringBuilder before = new StringBuilder();
        handler.get("env")
                .stringMap()
                .forEach((name, value) -> before.append("export " + word(name + "=" + value) + "; "));
        handler.get("cwd").optionalString().ifPresent(folder -> before.append("cd " + word(folder) + " || exit 1; "));
        return before + line;
    }

    /** One argument, in which nothing but {@code ${VARIABLE}} is filled in. */
    private static String word(String text) {
        return '"' + PluginVariables.neutral(text).replaceAll("[\\\\\"`]|\\$(?!\\{\\w+})", "\\\\$0") + '"';
    }

    static int seconds(JsonValue timeout, int perSecond) {
        if (timeout.isPresent() && !(timeout.node().isNumber() && timeout.node().asDouble() > 0)) {
            throw timeout.invalid("must be a number above zero");
        }
        return timeout.isPresent()
                ? (int) Math.min(MOST_SECONDS, Math.ceil(timeout.node().asDouble() / perSecond))
                : MOST_SECONDS;
    }
}
