package dev.skill.agents.components;

import dev.skill.agents.McpTransport;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How agents start a plugin's server. What an agent's file cannot say, a folder or a variable's default, a shell does. */
public final class ServerLaunch {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Za-z_]\\w*)(?::-([^{}]*))?}");

    private ServerLaunch() {}

    /**
     * The server with its plugin's variables filled in. Values of the environment stay variables.
     *
     * @param entry as {@link PluginServer} wrote it
     * @param base what comes before a path from the project's root: empty where the settings are committed
     * @param data the plugin's data folder, from the project's root
     */
    public static McpTransport of(JsonValue entry, Path base, Path data) {
        UnaryOperator<String> options = text -> withDefaults(text, entry.get("options"));
        if (entry.get("url").isPresent()) {
            return new McpTransport.Remote(
                    entry.get("url").as(options),
                    entry.get("type").string().equals("sse"),
                    mapped(entry.get("headers").stringMap(), options));
        }
        Path root = Path.of(entry.get("root").string());
        Path start = Path.of(entry.get("cwd")
                        .optionalString()
                        .map(cwd -> filled(cwd, root, data, Path::toString))
                        .orElse(""))
                .normalize();
        UnaryOperator<String> expand = text -> options.apply(filled(
                text,
                root,
                data,
                path -> (base.isAbsolute() || start.isAbsolute() ? base.resolve(path) : start.relativize(path))
                        .toString()));
        List<String> words = new ArrayList<>(List.of(entry.get("command").as(expand)));
        words.addAll(entry.get("args").items(item -> item.as(expand)));
        Map<String, String> variables = mapped(entry.get("env").stringMap(), expand);
        if (mentions(entry, PluginVariables.ROOT)) {
            PluginVariables.OF_ROOT.forEach(name -> variables.putIfAbsent(name, expand.apply(PluginVariables.ROOT)));
        }
        if (usesData(entry)) {
            PluginVariables.OF_DATA.forEach(name -> variables.putIfAbsent(name, expand.apply(PluginVariables.DATA)));
        }
        if (!start.toString().isEmpty()) {
            words.addAll(
                    0,
                    List.of(
                            "sh",
                            "-c",
                            "cd \"$0\" && exec \"$@\"",
                            base.resolve(start).toString()));
        }
        return new McpTransport.Local(words.get(0), List.copyOf(words.subList(1, words.size())), variables);
    }

    /** A server of the plugin's own code may read the variable without naming it here. */
    public static boolean usesData(JsonValue entry) {
        return mentions(entry, PluginVariables.DATA) || mentions(entry, PluginVariables.ROOT);
    }

    /** As this agent can start it. Only Claude Code, Gemini and Copilot know {@code ${VARIABLE:-DEFAULT}}. */
    public static McpTransport in(Dialect dialect, McpTransport transport) {
        if (dialect == Dialect.CLAUDE || dialect == Dialect.GEMINI || dialect == Dialect.COPILOT) {
            return transport;
        }
        if (transport instanceof McpTransport.Remote remote) {
            UnaryOperator<String> plain = text -> VARIABLE.matcher(text)
                    .replaceAll(match -> Matcher.quoteReplacement(
                            match.group(2) == null || match.group(2).isEmpty()
                                    ? "${" + match.group(1) + "}"
                                    : match.group(2)));
            return new McpTransport.Remote(plain.apply(remote.url()), remote.sse(), mapped(remote.headers(), plain));
        }
        McpTransport.Local local = (McpTransport.Local) transport;
        // Codex can only pass a variable on under its own name.
        Stream<String> texts = Stream.concat(
                local.words().stream(),
                local.variables().entrySet().stream()
                        .filter(variable -> !variable.getValue().equals("${" + variable.getKey() + "}"))
                        .map(Map.Entry::getValue));
        boolean needsShell = texts.flatMap(text -> VARIABLE.matcher(text).results())
                .anyMatch(match -> dialect == Dialect.CODEX || match.group(2) != null);
        return needsShell ? throughShell(local) : local;
    }

    /** The line holds no braces, which agents would fill in themselves. */
    private static McpTransport throughShell(McpTransport.Local local) {
        Map<String, String> passed = new TreeMap<>();
        StringBuilder line = new StringBuilder();
        List<String> words = new ArrayList<>(List.of("exec", "env"));
        local.variables().forEach((name, value) -> words.add(word(name + "=" + value, passed, line)));
        local.words().forEach(text -> words.add(word(text, passed, line)));
        return new McpTransport.Local("sh", List.of("-c", line + String.join(" ", words)), passed);
    }

    /** One word of the shell. A default is first worked out, in {@code before}, into a variable of its own. */
    private static String word(String text, Map<String, String> passed, StringBuilder before) {
        StringBuilder word = new StringBuilder();
        Matcher variable = VARIABLE.matcher(text);
        int at = 0;
        while (variable.find()) {
            String name = variable.group(1);
            passed.put(name, "${" + name + "}");
            if (variable.group(2) != null && !variable.group(2).isEmpty()) {
                String own = "value" + before.chars().filter(c -> c == ';').count();
                before.append(own + "=$" + name + " && [ -n \"$" + own + "\" ] || " + own + "="
                        + Words.forShell(variable.group(2)) + "; ");
                name = own;
            }
            word.append(at == variable.start() ? "" : Words.forShell(text.substring(at, variable.start())));
            word.append("\"$" + name + "\"");
            at = variable.end();
        }
        return word + (at > 0 && at == text.length() ? "" : Words.forShell(text.substring(at)));
    }

    private static String filled(String text, Path root, Path data, Function<Path, String> spelling) {
        UnaryOperator<String> dotted = path -> path.isEmpty() ? "." : path.replace('\\', '/');
        return text.replace(PluginVariables.ROOT, dotted.apply(spelling.apply(root)))
                .replace(PluginVariables.DATA, dotted.apply(spelling.apply(data)))
                .replace(PluginVariables.PROJECT, ".");
    }

    /** An option that is not required is empty where it has no default, since Claude Code refuses an unset variable. */
    private static String withDefaults(String text, JsonValue options) {
        String result = text;
        for (Map.Entry<String, JsonValue> option : options.fields().entrySet()) {
            if (!option.getValue().get("required").isPresent()) {
                String fallback =
                        option.getValue().get("default").optionalString().orElse("");
                result = result.replace("${" + option.getKey() + "}", "${" + option.getKey() + ":-" + fallback + "}");
            }
        }
        return result;
    }

    private static boolean mentions(JsonValue entry, String variable) {
        return Json.compact(entry.node()).contains(variable);
    }

    private static Map<String, String> mapped(Map<String, String> texts, UnaryOperator<String> change) {
        return texts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, text -> change.apply(text.getValue()), (one, other) -> one, TreeMap::new));
    }
}
