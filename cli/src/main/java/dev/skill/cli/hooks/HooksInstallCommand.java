package dev.skill.cli.hooks;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.operations.approval.ApprovalGate;
import dev.skill.operations.project.ChosenAgents;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "install",
        aliases = "add",
        description = {"Add the hooks to agents' settings.", "With no AGENT, to those of the project's agents."},
        footer = {"skill hooks install", "skill hooks install codex cursor", "skill hooks install --all"})
final class HooksInstallCommand implements SkillCommand {
    @Mixin
    private AgentChoice choice = new AgentChoice();

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        ApprovalGate packages = ApprovalGate.of(session.project(), session.environment(), session.output());
        if (!session.project().global() && !Files.exists(session.project().manifestFile())) {
            output.warn("there is no `" + Manifest.FILE
                    + "` here, so the hooks have no checks to run; for every project, add `-g`");
        }
        List<Adapter> agents = choice.named().orElseGet(() -> ofProject(session));
        List<Path> changed = packages.setup().install(agents, packages.servers());
        output.status((changed.isEmpty() ? "Hooks are already installed for " : "Installed hooks for ")
                + HooksCommand.names(agents));
        HooksCommand.report(session, agents, changed);
        for (LockedPackage locked : packages.withCommands()) {
            packages.approvals()
                    .refusal(locked)
                    .ifPresent(why -> output.warn(why.getMessage() + "; ", Message.join("; ", why.hints())));
        }
        if (session.environment().findProgram("agent-skill").isEmpty()) {
            output.warn("`agent-skill` is not on PATH, and the hooks do nothing until it is; see ", command("doctor"));
        }
        agents.stream()
                .filter(agent ->
                        changed.contains(agent.hookFile(session.project().scope(session.environment()))))
                .forEach(agent -> agent.hookHint().ifPresent(output::hint));
        boolean hasChecks = session.project().lockOrEmpty().packages().values().stream()
                .anyMatch(locked -> locked.commands().has("checks"));
        if (!hasChecks && !session.project().global()) {
            output.hint("no package has checks yet; add some with ", command("install @builtin/quality"));
        }
        return true;
    }

    private static List<Adapter> ofProject(Session session) {
        List<Adapter> agents = ChosenAgents.read(session.project(), session.environment()).chosen().stream()
                .flatMap(agent -> Stream.ofNullable(Adapters.find(agent.id())))
                .toList();
        if (agents.isEmpty()) {
            throw SkillException.refused("no-hooks", "`skill` has hooks for none of the project's agents")
                    .hint("name any of " + Words.quoted(Adapters.all()));
        }
        return agents;
    }
}
