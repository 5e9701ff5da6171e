package dev.skill.agents.components;

import dev.skill.agents.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One subagent as one agent's file. Copilot and Cursor also read Claude Code's folder, and let a file of the same name in
 * their own folder win, so each agent gets its own and still has the subagent once.
 */
record SubagentFiles(Subagent subagent, Dialect dialect, Shortfalls shortfalls) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w+)}");

    Path path(Scope scope) {
        String ending = dialect == Dialect.CODEX ? ".toml" : dialect == Dialect.COPILOT ? ".agent.md" : ".md";
        return dialect.agent().settingsIn(scope).resolve("agents").resolve(subagent.name() + ending);
    }

    String text() {
        Header header = new Header().text("name", subagent.name()).text("description", subagent.description());
        return switch (dialect) {
            case CODEX -> codex();
            case CURSOR -> cursor(header);
            case GEMINI -> gemini(header);
            case COPILOT -> copilot(header);
            case OPENCODE -> openCode();
            default -> claude(header);
        };
    }

    private String claude(Header header) {
        ToolList tools = subagent.tools();
        tools.allowed()
                .ifPresent(
                        names -> header.raw("tools", names.isEmpty() ? "[]" : Header.quoted(String.join(", ", names))));
        if (!tools.denied().isEmpty()) {
            header.text("disallowedTools", String.join(", ", tools.denied()));
        }
        model().ifPresent(model -> header.text("model", model));
        subagent.claudeKeys().forEach(header::value);
        return header.above(subagent.prompt());
    }

    /** It drops a file that has a key it does not know, and accepts {@code sandbox_mode} without heeding it. */
    private String codex() {
        String lines = prompt(false)
                .lines()
                .map(Header::quoted)
                .map(line -> line.substring(1, line.length() - 1) + "\n")
                .reduce(new StringBuilder(), StringBuilder::append, StringBuilder::append)
                .toString();
        return "name = " + Header.quoted(subagent.name()) + "\ndescription = " + Header.quoted(subagent.description())
                + model().map(model -> "\nmodel = " + Header.quoted(model)).orElse("")
                + "\ndeveloper_instructions = \"\"\"\n" + lines + "\"\"\"\n";
    }

    private String cursor(Header header) {
        model().ifPresent(model -> header.text("model", model));
        if (Stream.of(AgentTool.WRITE, AgentTool.EDIT, AgentTool.BASH).noneMatch(subagent.tools()::allows)) {
            header.raw("readonly", "true");
        }
        return header.above(prompt(false));
    }

    private String gemini(Header header) {
        if (subagent.tools().restricts()) {
            boolean everyServer = subagent.tools().allowed().isEmpty();
            header.list(
                    "tools",
                    allowed(everyServer ? List.of("mcp_*") : subagent.tools().ofServers("mcp_", "_")));
        }
        model().ifPresent(model -> header.text("model", model));
        turns().ifPresent(turns -> header.raw("max_turns", turns));
        // It takes `${word}` for an input, and fails the call. These spellings mean the same to a shell and to
        // JavaScript.
        return header.above(PLACEHOLDER.matcher(prompt(true)).replaceAll(match -> {
            String word = match.group(1);
            boolean ofShell = word.equals(word.toUpperCase(Locale.ROOT));
            return Matcher.quoteReplacement(ofShell ? "${" + word + ":-}" : "${ " + word + " }");
        }));
    }

    private String copilot(Header header) {
        if (subagent.tools().restricts()) {
            header.list("tools", allowed(subagent.tools().ofServers("", "/")));
        }
        model().ifPresent(model -> header.text("model", model));
        return header.above(prompt(true));
    }

    /** Nothing is ever allowed here, since that would override what the user has set to ask or to deny. */
    private String openCode() {
        Header header = new Header().text("description", subagent.description()).text("mode", "subagent");
        model().ifPresent(model -> header.text("model", model));
        turns().ifPresent(turns -> header.raw("steps", turns));
        boolean usesServers = !subagent.tools().ofServers("", "").isEmpty();
        List<String> allowed = allowed(List.of());
        List<String> denied = new ArrayList<>(names(Stream.of(AgentTool.values())));
        denied.removeAll(allowed);
        boolean deniesServers = subagent.tools().allowed().isPresent() && !usesServers;
        if (deniesServers || !denied.isEmpty()) {
            header.raw("permission", "");
            denied.forEach(name -> header.raw("  " + name, "deny"));
        }
        if (deniesServers) {
            // A server's tools are SERVER_TOOL. The pattern also covers a permission that is not a tool's.
            header.raw("  \"*_*\"", "deny").raw("  external_directory", "ask");
        }
        return header.above(prompt(!usesServers));
    }

    private List<String> allowed(List<String> ofServers) {
        subagent.tools()
                .untranslatable()
                .forEach(tool -> shortfalls.add("only Claude Code's subagents get these tools", tool));
        return Stream.concat(
                        names(Stream.of(AgentTool.values()).filter(subagent.tools()::allows)).stream(),
                        ofServers.stream())
                .toList();
    }

    private List<String> names(Stream<AgentTool> tools) {
        return tools.flatMap(tool -> tool.namesIn(dialect).stream()).distinct().toList();
    }

    private String prompt(boolean enforced) {
        ToolList tools = subagent.tools();
        if (!tools.restricts() || (enforced && !tools.isFineGrained())) {
            return subagent.prompt();
        }
        shortfalls.add(
                dialect.displayName() + " cannot enforce the tool list of these subagents, so their prompts state it",
                subagent.name());
        return subagent.prompt() + "\n" + tools.inWords() + "\n";
    }

    private Optional<String> turns() {
        return Optional.ofNullable(subagent.claudeKeys().get("maxTurns"))
                .map(turns -> turns.asText())
                .filter(turns -> turns.matches("[1-9]\\d{0,8}"));
    }

    private Optional<String> model() {
        Optional<String> model = subagent.model().flatMap(wanted -> Models.in(dialect, wanted));
        if (model.isEmpty() && subagent.model().isPresent()) {
            shortfalls.add(
                    dialect.displayName() + " runs subagents on the session's model, as it has no lasting name for",
                    subagent.model().get());
        }
        return model;
    }
}
