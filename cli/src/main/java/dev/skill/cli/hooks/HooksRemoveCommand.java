package dev.skill.cli.hooks;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Adapter;
import dev.skill.checks.mcp.McpServer;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.core.SkillException;
import dev.skill.operations.approval.ApprovalGate;
import dev.skill.operations.hooks.AgentSetup;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "remove",
        aliases = {"rm", "uninstall"},
        description = {"Take our hooks and MCP servers out of agents' settings.", "With no AGENT, out of every agent's."
        },
        footer = {"skill hooks remove", "skill hooks remove cursor"})
final class HooksRemoveCommand implements SkillCommand {
    @Mixin
    private AgentChoice choice = new AgentChoice();

    @Override
    public boolean run(Session session) {
        AgentSetup setup = new AgentSetup(session.project(), session.environment(), session.output());
        List<Adapter> hooked = setup.hookedAgents();
        List<Adapter> agents =
                choice.named().orElse(hooked).stream().filter(hooked::contains).toList();
        // Taking everything out must work even where the manifest or the lock is broken.
        Supplier<List<McpServer>> servers =
                () -> ApprovalGate.of(session.project(), session.environment(), session.output())
                        .servers();
        List<Path> changed = setup.remove(
                agents,
                agents.containsAll(hooked) ? SkillException.quietly(servers).orElse(List.of()) : servers.get());
        List<Adapter> removed = agents.stream()
                .filter(agent -> setup.installed(agent).isEmpty())
                .toList();
        session.output()
                .status(
                        removed.isEmpty()
                                ? "No hooks were removed"
                                : "Removed the hooks of " + HooksCommand.names(removed));
        HooksCommand.report(session, removed, changed);
        if (setup.hasPluginEntries()) {
            session.output()
                    .hint(
                            "plugins' hooks run for as long as they are approved; end them with ",
                            command("approve --revoke PACKAGE"));
        }
        return true;
    }
}
