package dev.skill.checks.approval;

import dev.skill.agents.McpTransport;
import dev.skill.agents.components.PluginHook;
import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.DeclaredChecks;
import dev.skill.checks.declared.Tool;
import dev.skill.checks.mcp.McpServer;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One command of a package, as it is shown for approval.
 *
 * @param kind {@code check}, {@code hook}, {@code mcp} or {@code script}
 */
public record ShownCommand(String kind, String name, String command) {
    /** Everything that approving the package would let run. */
    public static List<ShownCommand> allOf(LockedPackage locked, Project project) {
        List<ShownCommand> all = new ArrayList<>();
        Script.declaredBy(locked)
                .forEach(script ->
                        all.add(new ShownCommand("script", script.stage().toString(), script.line())));
        for (Check check : DeclaredChecks.read(locked)) {
            for (Tool tool : check.alternatives()) {
                if (!tool.isSyntax()) {
                    all.add(new ShownCommand("check", check.name(), DeclaredChecks.line(tool.env(), tool.run())));
                }
                if (!tool.fix().isEmpty()) {
                    all.add(new ShownCommand(
                            "check", check.name() + " (fix)", DeclaredChecks.line(tool.env(), tool.fix())));
                }
            }
        }
        PluginHook.fromJson(locked.declared("hooks"))
                .forEach(hook -> all.add(new ShownCommand(
                        "hook",
                        (hook.event() + " " + hook.matcher() + " " + hook.condition()).strip(),
                        hook.command())));
        McpServer.declaredBy(locked, project)
                .forEach(server -> all.add(new ShownCommand("mcp", server.name(), line(server.transport()))));
        return all;
    }

    private static String line(McpTransport transport) {
        if (transport instanceof McpTransport.Local local) {
            return DeclaredChecks.line(local.variables(), local.words());
        }
        McpTransport.Remote remote = (McpTransport.Remote) transport;
        List<String> words = new ArrayList<>(List.of(remote.url()));
        remote.headers().forEach((name, value) -> words.add(name + ": " + value));
        return DeclaredChecks.line(Map.of(), words);
    }
}
