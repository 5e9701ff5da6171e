package dev.skill.cli.hooks;

import dev.skill.agents.Adapter;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "hooks",
        description = {
            "Have agents format and check what they change.",
            "Agents with hooks also get the MCP servers of approved packages."
        },
        footer = {"skill hooks install", "skill hooks list", "skill hooks stats", "skill hooks remove cursor"},
        subcommands = {
            HooksInstallCommand.class,
            HooksRemoveCommand.class,
            HooksListCommand.class,
            HooksStatsCommand.class
        })
public final class HooksCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        return new HooksListCommand().run(session);
    }

    /** Prints the files that a change of these agents' hooks wrote or deleted. */
    static void report(Session session, List<Adapter> agents, List<Path> changed) {
        Project project = session.project();
        session.output().result(new ResultJson().add("agents", agents).add("changed", changed, project::display));
        changed.forEach(file -> session.output()
                .status("  " + (Files.exists(file) ? "wrote    " : "deleted  ") + project.display(file)));
    }

    static String names(List<Adapter> agents) {
        return Words.listed(agents, Adapter::displayName, agents.size());
    }
}
