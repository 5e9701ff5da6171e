package dev.skill.cli.manual;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.skill.cli.Commands;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;

/** The manual's page of commands, from the same {@link Topic}s as the help and the man pages. */
final class CommandReference {
    private static final String OPENING = """
            # Commands

            This page is generated from the parser. `skill COMMAND --help` adds aliases and examples.
            """;

    private final List<String> blocks = new ArrayList<>(List.of(OPENING.strip()));

    /** The lines of options that mean the same in several commands. They are described once, at the top. */
    private final Set<String> shared = new LinkedHashSet<>();

    private CommandReference() {
        List<OptionSpec> options = Topic.all().stream()
                .flatMap(CommandReference::withSubcommands)
                .flatMap(topic -> topic.options().stream())
                .toList();
        Map<String, Long> uses = options.stream().collect(groupingBy(CommandReference::item, counting()));
        // A usage line gives only the name, so a name has one shared meaning: its commonest.
        Set<String> names = new LinkedHashSet<>();
        options.stream()
                .filter(option -> uses.getOrDefault(item(option), 0L) > 1)
                .sorted((a, b) -> Long.compare(uses.getOrDefault(item(b), 0L), uses.getOrDefault(item(a), 0L)))
                .filter(option -> names.add(option.longestName()))
                .forEach(option -> shared.add(item(option)));
    }

    static String page() {
        return new CommandReference().render();
    }

    private String render() {
        blocks.add("## Options of every command");
        list(Topic.globalOptions().stream().map(CommandReference::item));
        blocks.add("## Shared options");
        blocks.add("A command takes those that its usage line names.");
        list(shared.stream());
        for (Commands.Section section : Commands.sections()) {
            blocks.add("## " + section.title());
            Topic.in(section).stream()
                    .flatMap(CommandReference::withSubcommands)
                    .forEach(this::command);
        }
        return String.join("\n\n", blocks) + "\n";
    }

    private void command(Topic topic) {
        String sharedOptions = topic.options().stream()
                .filter(option -> shared.contains(item(option)))
                .map(option -> " [" + option.longestName() + "]")
                .collect(joining());
        String usage = topic.spec().qualifiedName() + topic.synopsis().replace(" [OPTIONS]", "") + sharedOptions;
        blocks.add("**`" + usage + "`**: " + String.join(" ", topic.description()));
        list(Stream.concat(
                topic.operands().stream()
                        .map(operand -> "- `" + operand.paramLabel() + "`: " + Topic.description(operand)),
                topic.options().stream().map(CommandReference::item).filter(item -> !shared.contains(item))));
    }

    private void list(Stream<String> items) {
        String list = items.collect(joining("\n"));
        if (!list.isEmpty()) {
            blocks.add(list);
        }
    }

    private static Stream<Topic> withSubcommands(Topic topic) {
        return Stream.concat(Stream.of(topic), topic.subcommands().stream().flatMap(CommandReference::withSubcommands));
    }

    private static String item(OptionSpec option) {
        String value = option.arity().max() > 0 ? " " + option.paramLabel() : "";
        return "- `" + String.join("|", option.names()) + value + "`: " + Topic.description(option);
    }
}
