package dev.skill.cli.project;

import dev.skill.agents.Agents;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Stack;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Reads {@code -a one two} and {@code -a one,two}, without swallowing a SPEC that follows. */
final class SeveralValues implements CommandLine.IParameterConsumer {
    // picocli's interface dictates the Stack.
    @SuppressWarnings("JdkObsolete")
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
        Deque<String> rest = new ArrayDeque<>();
        arguments.forEach(rest::push);
        if (!take(
                rest, option.getValue(), option.paramLabel().equals("AGENT"), (InstallCommand) command.userObject())) {
            throw new CommandLine.ParameterException(
                    command.commandLine(),
                    "Missing " + option.paramLabel() + " after '"
                            + ((CommandLine.Model.OptionSpec) option).longestName() + "'");
        }
        arguments.setSize(rest.size());
    }

    /** Moves an option's values from the start of {@code rest}; false if there is none. */
    static boolean take(Deque<String> rest, List<String> values, boolean agents, InstallCommand command) {
        if (rest.isEmpty() || rest.getFirst().startsWith("-")) {
            return false;
        }
        do {
            for (String value : rest.pop().split(",")) {
                if (!value.isBlank()) {
                    values.add(value.strip());
                }
            }
        } while (!rest.isEmpty() && isValue(rest.getFirst(), agents, !command.specs.isEmpty()));
        return true;
    }

    private static boolean isValue(String word, boolean agents, boolean specSeen) {
        if (word.contains(":") || (!word.isEmpty() && "-./~@".indexOf(word.charAt(0)) >= 0)) {
            return false;
        }
        return (specSeen && !(agents && word.contains("/")))
                || (agents && Agents.find(word).isPresent());
    }
}
