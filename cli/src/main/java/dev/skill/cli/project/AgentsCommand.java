package dev.skill.cli.project;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agent;
import dev.skill.agents.AgentDetection;
import dev.skill.agents.Agents;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.operations.goal.ChooseAgents;
import dev.skill.operations.project.ChosenAgents;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "agents",
        description = {"Show or change which agents get the skills."},
        footer = {
            "skill agents",
            "skill agents --all",
            "skill agents add cursor github-copilot",
            "skill agents remove cursor"
        },
        subcommands = {AgentsCommand.Show.class, AgentsCommand.AddAgents.class, AgentsCommand.RemoveAgents.class})
public final class AgentsCommand implements SkillCommand {
    @Option(names = "--all", scope = CommandLine.ScopeType.LOCAL, description = "Show every agent that is known.")
    boolean all;

    /** {@code *} is every agent but those whose folder, such as {@code skills}, projects use for other things. */
    public static List<Agent> named(List<String> names) {
        return names.stream()
                .flatMap(name -> Stream.of(name.split(",")))
                .flatMap(name -> name.equals("*")
                        ? Agents.all().stream().filter(Agent::hasHiddenFolder)
                        : Stream.of(Agents.named(name)))
                .distinct()
                .toList();
    }

    @Override
    public boolean run(Session session) {
        return show(ChosenAgents.read(session.project(), session.environment()), all, session.output());
    }

    private static boolean show(ChosenAgents agents, boolean all, Output output) {
        if (output.wantsJson()) {
            output.json(agents.toJson());
            return true;
        }
        List<List<String>> rows = new ArrayList<>();
        for (Agent agent : all ? Agents.all() : agents.chosen()) {
            String mark = all && agents.chosen().contains(agent) ? "*" : "";
            rows.add(List.of(mark, agent.id(), agent.displayName(), agents.folderOf(agent)));
        }
        Table.align(rows).forEach(output::line);
        if (!all) {
            output.status(
                    (agents.saved() ? "" : "Detected, and not saved yet. "),
                    command("agents --all"),
                    " lists all " + Agents.all().size() + ".");
        }
        return true;
    }

    /** What {@code add} and {@code remove} share. */
    abstract static class Change implements SkillCommand {
        @Parameters(paramLabel = "AGENT", arity = "1..*", description = "An agent's id, or '*' for all.")
        List<String> names = new ArrayList<>();

        @Mixin
        ChangeOptions change = new ChangeOptions();

        boolean choose(List<Agent> added, List<Agent> removed, Session session) {
            List<Agent> detected = AgentDetection.detect(session.project().scope(session.environment()));
            session.install(new ChooseAgents(added, removed, detected), change.toInstallOptions());
            return true;
        }
    }

    @Command(
            name = "show",
            aliases = {"list", "ls"},
            description = "Show the chosen agents and their folders.",
            footer = "skill agents show --all")
    static final class Show implements SkillCommand {
        @Option(names = "--all", description = "Show every agent that is known.")
        boolean all;

        @Override
        public boolean run(Session session) {
            return show(ChosenAgents.read(session.project(), session.environment()), all, session.output());
        }
    }

    @Command(name = "add", description = "Link the skills for more agents.", footer = "skill agents add cursor")
    static final class AddAgents extends Change {
        @Override
        public boolean run(Session session) {
            return choose(named(names), List.of(), session);
        }
    }

    @Command(
            name = "remove",
            aliases = "rm",
            description = "Take the skills' links away from agents.",
            footer = "skill agents remove cursor")
    static final class RemoveAgents extends Change {

        @Override
        public boolean run(Session session) {
            List<Agent> removed = names.contains("*")
                    ? ChosenAgents.read(session.project(), session.environment())
                            .chosen()
                    : named(names);
            return choose(List.of(), removed, session);
        }
    }
}
