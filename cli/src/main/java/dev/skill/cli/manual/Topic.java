package dev.skill.cli.manual;

import dev.skill.cli.Commands;
import dev.skill.cli.GlobalOptions;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command or a subcommand, as far as it is meant to be seen. */
record Topic(CommandSpec spec) {
    static Topic named(String name) {
        return new Topic(Commands.parser(name, new GlobalOptions()).getCommandSpec());
    }

    static List<Topic> in(Commands.Section section) {
        return section.names().stream().map(Topic::named).toList();
    }

    static List<Topic> all() {
        return Commands.sections().stream()
                .flatMap(section -> in(section).stream())
                .toList();
    }

    static List<OptionSpec> globalOptions() {
        return new GlobalOptions().all();
    }

    static String description(ArgSpec argument) {
        String text = String.join(" ", argument.description());
        Iterable<String> choices = argument.completionCandidates();
        // Picocli's own filling in is turned off for every command.
        return choices == null ? text : text.replace("${COMPLETION-CANDIDATES}", String.join(", ", choices));
    }

    String name() {
        return spec.name();
    }

    List<String> aliases() {
        return List.of(spec.aliases());
    }

    List<String> description() {
        return List.of(spec.usageMessage().description());
    }

    String summary() {
        return description().stream().findFirst().orElse("");
    }

    List<String> examples() {
        return List.of(spec.usageMessage().footer());
    }

    List<Topic> subcommands() {
        return spec.subcommands().values().stream()
                .distinct()
                .map(line -> new Topic(line.getCommandSpec()))
                .toList();
    }

    List<PositionalParamSpec> operands() {
        return spec.positionalParameters().stream()
                .filter(operand -> !operand.hidden())
                .toList();
    }

    /** Without the global ones. */
    List<OptionSpec> options() {
        Set<String> global =
                globalOptions().stream().map(OptionSpec::longestName).collect(Collectors.toSet());
        return spec.options().stream()
                .filter(option -> !option.hidden() && !global.contains(option.longestName()))
                .toList();
    }

    /** What follows the command's name in its usage line. */
    String synopsis() {
        return (subcommands().isEmpty() ? "" : " [COMMAND]") + " [OPTIONS]"
                + operands().stream()
                        .map(operand -> {
                            String label = operand.paramLabel() + (operand.isMultiValue() ? "..." : "");
                            return operand.arity().min() == 0 ? " [" + label + "]" : " " + label;
                        })
                        .collect(Collectors.joining());
    }
}
