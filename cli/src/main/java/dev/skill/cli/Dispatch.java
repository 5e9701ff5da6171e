package dev.skill.cli;

import dev.skill.cli.manual.Help;
import dev.skill.cli.terminal.Output;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.lockfile.Workspace;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;

/** Parses a command line, and runs its command or shows its help. */
final class Dispatch {
    private Dispatch() {}

    static boolean run(List<String> arguments, GlobalOptions options, Environment environment, Output output) {
        Invocation invocation = Invocation.of(arguments);
        if (invocation.command().isEmpty()) {
            if (invocation.wantsVersion()) {
                output.line("skill " + Commands.version());
            } else {
                Help.overview(output);
            }
            return true;
        }
        Optional<SkillCommand> quick = QuickParser.parse(invocation.command().get(), invocation.rest(), options);
        if (quick.isPresent()) {
            return run(quick.get(), invocation, options, environment, output);
        }
        CommandLine line = Commands.parser(invocation.command().get(), options);
        CommandLine chosen = parse(line, invocation.rest());
        if (options.help()) {
            Help.command(chosen, output);
            return true;
        }
        return run(chosen.<SkillCommand>getCommand(), invocation, options, environment, output);
    }

    private static boolean run(
            SkillCommand command,
            Invocation invocation,
            GlobalOptions options,
            Environment environment,
            Output output) {
        try (Session session = new Session(options, environment, output)) {
            if (command instanceof MemberCommand each
                    && each.coversMembers()
                    && session.project().workspace() == null) {
                Optional<Workspace> workspace = Workspace.of(session.project());
                if (workspace.isPresent()) {
                    return EveryMember.run(each, workspace.get(), session);
                }
            }
            try {
                return command.run(session);
            } catch (SkillException e) {
                throw e.code().equals("not-installed")
                        ? EveryMember.withPlaces(e, invocation.rest(), session.project())
                        : e;
            }
        }
    }

    private static CommandLine parse(CommandLine line, List<String> arguments) {
        try {
            List<CommandLine> chain =
                    line.parseArgs(arguments.toArray(String[]::new)).asCommandLineList();
            return chain.get(chain.size() - 1);
        } catch (CommandLine.ParameterException e) {
            throw e.getCause() instanceof SkillException cause ? cause : UsageErrors.of(e);
        }
    }
}
