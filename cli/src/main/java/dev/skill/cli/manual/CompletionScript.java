package dev.skill.cli.manual;

import dev.skill.agents.Agents;
import dev.skill.audit.Severity;
import dev.skill.core.files.Resources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A completion script. It holds every command, so only installed names start the tool; and for those it calls
 * {@code agent-skill}, since a bare {@code skill} may be procps'.
 */
final class CompletionScript {
    private static final String NONE = "none";
    private static final Pattern INSTALLED = Pattern.compile("(?i)^a package\\b|\\binstalled\\b");

    private final List<Topic> commands = Topic.all();
    private final List<Shell.Row> rows = new ArrayList<>();

    private CompletionScript() {}

    static String of(Shell shell) {
        CompletionScript script = new CompletionScript();
        script.add(List.of(""), script.commands, List.of(), NONE);
        script.rows.get(0).options().put("--version", "Print the version.");
        return Resources.text(CompletionScript.class, "completions." + shell)
                .replace("@AGENTS@", choices(Agents.all().stream()))
                .replace("@TABLE@", script.rows.stream().map(shell::format).collect(Collectors.joining("\n")));
    }

    private void add(List<String> paths, List<Topic> subcommands, List<OptionSpec> own, String operand) {
        Shell.Row row = new Shell.Row(paths, new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>(), operand);
        rows.add(row);
        for (OptionSpec option :
                Stream.concat(own.stream(), Topic.globalOptions().stream()).toList()) {
            for (String name : option.names()) {
                row.options().put(name, Topic.description(option));
                if (option.arity().min() > 0) {
                    row.valued().add(name + "=" + kindOf(option));
                }
            }
        }
        for (Topic command : subcommands) {
            row.commands().put(command.name(), command.summary());
            List<String> spellings = paths.stream()
                    .flatMap(path -> Stream.concat(Stream.of(command.name()), command.aliases().stream())
                            .map(name -> path + "/" + name))
                    .toList();
            add(
                    spellings,
                    command.subcommands(),
                    command.options(),
                    command.operands().stream().findFirst().map(this::kindOf).orElse(NONE));
        }
    }

    /** A word that the scripts know, or the choices with commas between them. It follows from the argument's label. */
    private String kindOf(ArgSpec argument) {
        if (argument.completionCandidates() != null) {
            List<String> candidates = new ArrayList<>();
            argument.completionCandidates().forEach(candidates::add);
            return choices(candidates.stream());
        }
        String label = argument.paramLabel();
        return switch (label) {
            case "AGENT" -> "agents";
            case "DIR" -> "folders";
            case "COMMAND" -> choices(commands.stream().map(Topic::name));
            case "SHELL" -> choices(Stream.of(Shell.values()));
            case "SEVERITY" -> choices(Stream.of(Severity.values()));

            case "NAME", "PACKAGE" ->
                argument.isPositional()
                                && INSTALLED
                                        .matcher(Topic.description(argument))
                                        .find()
                        ? "names"
                        : NONE;
            default -> label.matches(".*(FILE|PATH|SPEC|TARGET).*") ? "files" : NONE;
        };
    }

    private static String choices(Stream<?> values) {
        return values.map(value -> value.toString().toLowerCase(Locale.ROOT)).collect(Collectors.joining(","));
    }
}
