package dev.skill.cli.serve;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Commands;
import dev.skill.cli.GlobalOptions;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Streams;
import dev.skill.server.ServerSetup;
import dev.skill.server.mcp.ToolServer;
import picocli.CommandLine.Command;

@Command(
        name = "mcp",
        description = {
            "Serve checks, search, memory and tasks to an agent, as an MCP server on stdio.",
            "Agents start it themselves once @builtin/mcp is installed."
        },
        footer = {"skill install @builtin/mcp", "skill mcp -C ~/work/shop --offline"})
public final class McpCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        Streams streams = session.output().streams();
        if (streams.inIsTerminal()) {
            session.output()
                    .hint(
                            "this waits for an MCP client; give it to your agents with ",
                            command("install @builtin/mcp"));
        }
        new ToolServer(setup(session)).serve(Commands.version(), streams.in(), streams.out());
        return true;
    }

    static ServerSetup setup(Session session) {
        GlobalOptions options = session.options();
        return new ServerSetup(
                session.environment(),
                options.global(),
                options.offline(),
                options.registry(),
                options.mavenRepository(),
                session.output()::spelled);
    }
}
