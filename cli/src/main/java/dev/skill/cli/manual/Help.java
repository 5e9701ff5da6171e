package dev.skill.cli.manual;

import dev.skill.cli.Commands;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.text.Message;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The help pages. A command's first description line is its summary, and its footer lines are its examples. */
public final class Help {
    private Help() {}

    public static void overview(Output output) {
        String program = output.streams().program();
        output.line(program + ": a package manager for Agent Skills");
        output.line("");
        output.line(Styled.bold("Usage:"), " " + program + " COMMAND [OPTIONS]");
        for (Commands.Section section : Commands.sections()) {
            section(
                    section.title(),
                    Topic.in(section).stream()
                            .map(topic -> List.of(String.format("%-11s", topic.name()), topic.summary()))
                            .toList(),
                    output);
        }
        section(
                "Options of every command",
                Topic.globalOptions().stream().map(Help::row).toList(),
                output);
        output.line("");
        prose(
                Message.of(
                        Message.command("COMMAND --help"),
                        " shows a command's options and examples; ",
                        Message.command("--version"),
                        " the version."),
                output);
    }

    public static void command(CommandLine line, Output output) {
        Topic topic = new Topic(line.getCommandSpec());
        String program = output.streams().program();
        topic.description().forEach(text -> prose(Message.of(text), output));
        output.line("");
        output.line(Styled.bold("Usage:"), " " + program + " " + topic.spec().qualifiedName() + topic.synopsis());
        if (!topic.aliases().isEmpty()) {
            output.line(Styled.bold("Also:"), "  " + String.join(", ", topic.aliases()));
        }
        section(
                "Commands",
                topic.subcommands().stream()
                        .map(sub -> List.of(sub.name(), sub.summary()))
                        .toList(),
                output);
        section(
                "Arguments",
                topic.operands().stream()
                        .map(operand -> List.of(operand.paramLabel(), Topic.description(operand)))
                        .toList(),
                output);
        section("Options", topic.options().stream().map(Help::row).toList(), output);
        section(
                "Examples",
                topic.examples().stream()
                        .map(example -> List.of(example.replaceFirst("^skill ", program + " ")))
                        .toList(),
                output);
        output.line("");
        prose(
                Message.of(
                        "Every command also takes -C DIR, -g, --json, --offline, --yes and more: see ",
                        Message.command("--help"),
                        "."),
                output);
    }

    private static List<String> row(OptionSpec option) {
        String names = (option.shortestName().startsWith("--") ? "    " : "") + String.join(", ", option.names());
        return List.of(names + (option.arity().max() > 0 ? " " + option.paramLabel() : ""), Topic.description(option));
    }

    private static void prose(Message text, Output output) {
        Table.paragraph("", output.spelled(text), output.columns()).forEach(output::line);
    }

    private static void section(String title, List<List<String>> rows, Output output) {
        output.section(title + ":", Table.wrap(rows, output.columns() - 2));
    }
}
