package dev.skill.cli;

import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help pages. A command's first description line is its summary, and its footer lines are its examples. */
final class Help {
    private Help() {}

    static void overview(Output output) {
        output.line("skill: a package manager for Agent Skills");
        output.line("");
        output.line(Styled.bold("Usage:"), " skill COMMAND [OPTIONS]");
        for (CommandGroup group : Commands.groups()) {
            section(
                    group.title(),
                    group.items().stream()
                            .map(item -> List.of(
                                    String.format("%-12s", item.names().get(0)),
                                    item.factory()
                                            .get()
                                            .getClass()
                                            .getAnnotation(Command.class)
                                            .description()[0]))
                            .toList(),
                    output);
        }
        section(
                "Options of every command",
                new GlobalOptions().all().stream().map(Help::row).toList(),
                output);
        output.line("");
        output.line("`skill COMMAND --help` shows a command's options and examples; `skill --version` the version.");
    }

    static void command(CommandLine line, Output output) {
        CommandSpec spec = line.getCommandSpec();
        List.of(spec.usageMessage().description()).forEach(output::line);
        output.line("");
        String operands =
                spec.positionalParameters().stream().map(Help::operand).collect(Collectors.joining());
        output.line(
                Styled.bold("Usage:"),
                " skill " + spec.qualifiedName() + (spec.subcommands().isEmpty() ? "" : " [COMMAND]") + " [OPTIONS]"
                        + operands);
        if (spec.aliases().length > 0) {
            output.line(Styled.bold("Also:"), "  " + String.join(", ", spec.aliases()));
        }
        section(
                "Commands",
                spec.subcommands().values().stream()
                        .distinct()
                        .map(CommandLine::getCommandSpec)
                        .map(sub -> List.of(sub.name(), sub.usageMessage().description()[0]))
                        .toList(),
                output);
        section(
                "Arguments",
                spec.positionalParameters().stream()
                        .map(operand -> List.of(operand.paramLabel(), String.join(" ", operand.description())))
                        .toList(),
                output);
        Set<String> global =
                new GlobalOptions().all().stream().map(OptionSpec::longestName).collect(Collectors.toSet());
        section(
                "Options",
                spec.options().stream()
                        .filter(option -> !option.hidden() && !global.contains(option.longestName()))
                        .map(Help::row)
                        .toList(),
                output);
        section(
                "Examples",
                Stream.of(spec.usageMessage().footer()).map(List::of).toList(),
                output);
        output.line("");
        output.line("Every command also takes -C DIR, -g, --json, --offline, --yes and more: see `skill --help`.");
    }

    private static String operand(ArgSpec operand) {
        String label = operand.paramLabel() + (operand.isMultiValue() ? "..." : "");
        return operand.arity().min() == 0 ? " [" + label + "]" : " " + label;
    }

    private static List<String> row(OptionSpec option) {
        String names = (option.shortestName().startsWith("--") ? "    " : "") + String.join(", ", option.names());
        return List.of(
                names + (option.arity().max() > 0 ? " " + option.paramLabel() : ""),
                String.join(" ", option.description()));
    }

    private static void section(String title, List<List<String>> rows, Output output) {
        if (!rows.isEmpty()) {
            output.line("");
            output.line(Styled.bold(title + ":"));
            Table.align(rows).forEach(row -> output.line("  " + row));
        }
    }
}
