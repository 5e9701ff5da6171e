package dev.skill.cli;

import static java.util.Objects.requireNonNullElse;

import dev.skill.cli.audit.AuditCommands;
import dev.skill.cli.author.AuthorCommands;
import dev.skill.cli.checks.CheckCommands;
import dev.skill.cli.ecosystem.EcosystemCommands;
import dev.skill.cli.graph.GraphCommands;
import dev.skill.cli.hooks.HookCommands;
import dev.skill.cli.project.ProjectCommands;
import dev.skill.cli.registry.RegistryCommands;
import dev.skill.cli.serve.ServeCommands;
import dev.skill.cli.tool.ToolCommands;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine;

/** Every command. */
public final class Commands {
    /** In the help's order. A group is loaded only if the command is in none before it. */
    private static final List<Supplier<CommandGroup>> GROUPS = List.of(
            ProjectCommands::group,
            GraphCommands::group,
            EcosystemCommands::group,
            AuditCommands::group,
            AuthorCommands::group,
            CheckCommands::group,
            HookCommands::group,
            RegistryCommands::group,
            ServeCommands::group,
            ToolCommands::group);

    private Commands() {}

    public static List<CommandGroup> groups() {
        return GROUPS.stream().map(Supplier::get).toList();
    }

    public static String version() {
        return requireNonNullElse(Commands.class.getPackage().getImplementationVersion(), "development");
    }

    /** The parser of one command, with the global options on it and on its subcommands. */
    public static CommandLine parser(String name, GlobalOptions options) {
        // Otherwise picocli opens every jar in search of Groovy, and loads types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        CommandLine line = new CommandLine(find(name).factory().get());
        options.addTo(line.getCommandSpec());
        // `@scope/name` is a package, not a file of arguments.
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setInterpolateVariables(false);
    }

    private static CommandGroup.Item find(String name) {
        List<String> known = new ArrayList<>();
        for (Supplier<CommandGroup> group : GROUPS) {
            for (CommandGroup.Item item : group.get().items()) {
                if (item.names().contains(name)) {
                    return item;
                }
                known.addAll(item.names());
            }
        }
        throw SkillException.usage("there is no command `" + name + "`")
                .hint(Words.didYouMean(name, known).orElse("see `skill --help`"));
    }
}
