package dev.skill.checks.mcp;

import dev.skill.agents.McpTransport;
import dev.skill.agents.components.ServerLaunch;
import dev.skill.checks.declared.SkillFolder;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One of a package's {@code mcpServers}.
 *
 * @param forChosenAgents whether the project's agents get it, as they do a plugin's, and not only those that have our hooks
 */
public record McpServer(PackageName owner, String name, McpTransport transport, boolean forChosenAgents) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");

    private static final Pattern SKILL = Pattern.compile("(?<!\\$)\\{skill(?::([^{}]+))?}");

    /** The package's servers, with {@code {skill}} and {@code {skill:NAME}} replaced by folders of the store. */
    public static List<McpServer> declaredBy(LockedPackage locked, Project project) {
        UnaryOperator<String> expand = text -> SKILL.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(folder(locked, project, match.group(1))));
        List<McpServer> servers = new ArrayList<>();
        locked.declared("mcpServers").fields().forEach((name, json) -> {
            if (!NAME.matcher(name).matches()) {
                throw json.invalid("must be named with at most 64 letters, digits, `-` and `_`");
            }
            boolean ofPlugin = json.get("root").isPresent();
            servers.add(new McpServer(
                    locked.name(),
                    name,
                    ofPlugin ? ofPlugin(json, locked, project) : transport(json, expand),
                    ofPlugin));
        });
        return servers;
    }

    /** Whether an agent would fill in that variable, in any agent's syntax. */
    public boolean reads(String variable) {
        return Pattern.compile("(?i)(\\$\\{?|env:|%)" + variable + "\\b")
                .matcher(transport.toString())
                .find();
    }

    /** A project's settings are committed, so their paths count from its root. */
    private static String folder(LockedPackage locked, Project project, @Nullable String name) {
        Path folder = SkillFolder.of(locked, project, name);
        return project.global() ? folder.toString() : project.display(folder);
    }

    private static McpTransport ofPlugin(JsonValue json, LockedPackage locked, Project project) {
        return ServerLaunch.of(
                json,
                project.global() ? project.root() : Path.of(""),
                project.root().relativize(PluginData.of(project, locked.name())));
    }

    private static McpTransport transport(JsonValue json, UnaryOperator<String> expand) {
        if (json.get("command").isPresent() == json.get("url").isPresent()) {
            throw json.invalid("must have either `command` or `url`");
        }
        if (json.get("url").isPresent()) {
            return new McpTransport.Remote(
                    json.get("url").string(),
                    json.get("type").optionalString().equals(Optional.of("sse")),
                    new TreeMap<>(json.get("headers").stringMap()));
        }
        Map<String, String> variables = new TreeMap<>();
        json.get("env").fields().forEach((key, value) -> variables.put(key, value.as(expand)));
        return new McpTransport.Local(
                json.get("command").as(expand), json.get("args").items(item -> item.as(expand)), variables);
    }
}
