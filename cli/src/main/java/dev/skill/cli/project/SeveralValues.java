package dev.skill.cli.project;

import dev.skill.agents.Agents;
import java.util.List;
import java.util.Stack;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Reads {@code -a one two} and {@code -a one,two}, without swallowing a SPEC that follows. */
final class SeveralValues implements CommandLine.IParameterConsumer {
    // picocli's interface dictates the Stack.
    @SuppressWarnings("JdkObsolete")
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
        if (arguments.isEmpty() || arguments.peek().startsWith("-")) {
            throw new CommandLine.ParameterException(
                    command.commandLine(),
                    "Missing " + option.paramLabel() + " after '"
                            + ((CommandLine.Model.OptionSpec) option).longestName() + "'");
        }
        List<String> values = option.getValue();
        boolean specSeen = !((InstallCommand) command.userObject()).specs.isEmpty();
        boolean agents = option.paramLabel().equals("AGENT");
        do {
            Stream.of(arguments.pop().split(","))
                    .map(String::strip)
                    .filter(value -> !value.isEmpty())
                    .forEach(values::add);
        } while (!arguments.isEmpty()
                && !arguments.peek().matches("[-./~@].*|.*:.*")
                && ((agents && Agents.find(arguments.peek()).isPresent())
                        || (specSeen && !(agents && arguments.peek().contains("/")))));
    }
}
