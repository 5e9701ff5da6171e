package dev.skill.cli;

import static dev.skill.core.text.Message.command;

import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Words the parser's complaints as ours. */
final class UsageErrors {
    private UsageErrors() {}

    static SkillException of(CommandLine.ParameterException failure) {
        CommandSpec command = failure.getCommandLine().getCommandSpec();
        SkillException error = failure instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getUnmatched().isEmpty()
                ? surplus(unmatched.getUnmatched().get(0), command)
                : SkillException.usage(complaint(failure));
        return error.hint("see ", command(command.qualifiedName() + " --help")).causedBy(failure);
    }

    private static SkillException surplus(String word, CommandSpec command) {
        String name = "`" + command.qualifiedName() + "`";
        boolean operand = !word.startsWith("-") && command.subcommands().isEmpty();
        if (operand) {
            return command.positionalParameters().isEmpty()
                    ? SkillException.usage(name + " takes no argument, and got `" + word + "`")
                    : SkillException.usage("`" + word + "` is one argument too many for " + name)
                            .hint("put quotes around an argument that has spaces");
        }
        SkillException error = SkillException.usage(
                name + " has no " + (word.startsWith("-") ? "option" : "command") + " `" + word + "`");
        Words.didYouMean(
                        word,
                        Stream.concat(command.optionsMap().keySet().stream(), command.subcommands().keySet().stream())
                                .toList())
                .ifPresent(error::hint);
        return error;
    }

    private static String complaint(CommandLine.ParameterException failure) {
        if (failure.getArgSpec() instanceof OptionSpec option && failure.getValue() != null) {
            String start = "`" + option.longestName() + "` takes ";
            String end = ", not `" + failure.getValue() + "`";
            if (option.type().isEnum()) {
                List<String> choices = Stream.of(option.type().getEnumConstants())
                        .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                        .toList();
                return start + (choices.size() == 1 ? "only " : "one of ") + Words.quoted(choices) + end;
            }
            if (option.type() == int.class || option.type() == Integer.class) {
                return start + "a whole number" + end;
            }
        }
        String message = String.valueOf(failure.getMessage());
        return Character.toLowerCase(message.charAt(0)) + message.substring(1).replace('\'', '`');
    }
}
