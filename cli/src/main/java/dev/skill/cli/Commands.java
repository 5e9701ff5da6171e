package dev.skill.cli;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNullElse;

import dev.skill.cli.audit.AuditCommand;
import dev.skill.cli.author.LintCommand;
import dev.skill.cli.author.NewCommand;
import dev.skill.cli.author.SignCommand;
import dev.skill.cli.author.VersionCommand;
import dev.skill.cli.checks.CheckCommand;
import dev.skill.cli.checks.FmtCommand;
import dev.skill.cli.checks.TestCommand;
import dev.skill.cli.doctor.DoctorCommand;
import dev.skill.cli.graph.OutdatedCommand;
import dev.skill.cli.graph.TreeCommand;
import dev.skill.cli.graph.UpdateCommand;
import dev.skill.cli.graph.WhyCommand;
import dev.skill.cli.hooks.ApproveCommand;
import dev.skill.cli.hooks.HookCommand;
import dev.skill.cli.hooks.HooksCommand;
import dev.skill.cli.living.DisableCommand;
import dev.skill.cli.living.EnableCommand;
import dev.skill.cli.living.LinkCommand;
import dev.skill.cli.living.PatchCommand;
import dev.skill.cli.living.SyncCommand;
import dev.skill.cli.living.UnlinkCommand;
import dev.skill.cli.living.UseCommand;
import dev.skill.cli.manual.CompletionsCommand;
import dev.skill.cli.manual.ManCommand;
import dev.skill.cli.migrate.ImportCommand;
import dev.skill.cli.project.AgentsCommand;
import dev.skill.cli.project.CiCommand;
import dev.skill.cli.project.InstallCommand;
import dev.skill.cli.project.ListCommand;
import dev.skill.cli.project.RemoveCommand;
import dev.skill.cli.project.VerifyCommand;
import dev.skill.cli.registry.DeprecateCommand;
import dev.skill.cli.registry.DistTagCommand;
import dev.skill.cli.registry.InfoCommand;
import dev.skill.cli.registry.LoginCommand;
import dev.skill.cli.registry.LogoutCommand;
import dev.skill.cli.registry.PackCommand;
import dev.skill.cli.registry.PublishCommand;
import dev.skill.cli.registry.UnpublishCommand;
import dev.skill.cli.registry.WhoamiCommand;
import dev.skill.cli.review.ContextCommand;
import dev.skill.cli.review.DiffCommand;
import dev.skill.cli.review.SbomCommand;
import dev.skill.cli.search.SearchCommand;
import dev.skill.cli.serve.McpCommand;
import dev.skill.cli.serve.RegistryCommand;
import dev.skill.cli.serve.UiCommand;
import dev.skill.cli.startup.WarmUp;
import dev.skill.cli.tool.CacheCommand;
import dev.skill.cli.tool.ConfigCommand;
import dev.skill.cli.tool.InitCommand;
import dev.skill.core.SkillException;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;

/** Every command, a line each. Parsing, help, completions, man pages and the warm-up all read this table. */
public final class Commands {
    /** A part of the help. */
    public record Section(String title, List<Line> commands) {
        Section(String title, Line... commands) {
            this(title, List.of(commands));
        }

        public List<String> names() {
            return commands.stream().map(line -> line.names().get(0)).toList();
        }
    }

    /** {@code names} are the command's name, then its aliases. One that {@code fetches} gets the {@link WarmUp}. */
    public record Line(List<String> names, Class<? extends SkillCommand> type, boolean fetches) {}

    private static final List<Section> SECTIONS = List.of(
            new Section(
                    "Every day",
                    line("search find", SearchCommand.class),
                    fetching("install add i", InstallCommand.class),
                    line("remove rm uninstall", RemoveCommand.class),
                    line("list ls", ListCommand.class),
                    fetching("update up upgrade", UpdateCommand.class),
                    line("outdated", OutdatedCommand.class),
                    line("verify", VerifyCommand.class),
                    line("audit", AuditCommand.class)),
            new Section(
                    "More ways to install",
                    fetching("ci", CiCommand.class),
                    fetching("sync", SyncCommand.class),
                    fetching("use", UseCommand.class),
                    line("import", ImportCommand.class),
                    line("agents", AgentsCommand.class)),
            new Section(
                    "Adapt",
                    line("patch", PatchCommand.class),
                    line("link", LinkCommand.class),
                    line("unlink", UnlinkCommand.class),
                    line("disable", DisableCommand.class),
                    line("enable", EnableCommand.class)),
            new Section(
                    "Review",
                    line("info view show", InfoCommand.class),
                    line("tree", TreeCommand.class),
                    line("why", WhyCommand.class),
                    line("diff", DiffCommand.class),
                    line("context", ContextCommand.class),
                    line("ui", UiCommand.class),
                    line("sbom", SbomCommand.class)),
            new Section(
                    "Check your code",
                    line("check", CheckCommand.class),
                    line("fmt format", FmtCommand.class),
                    line("test", TestCommand.class),
                    line("hooks", HooksCommand.class),
                    line("hook", HookCommand.class),
                    line("approve", ApproveCommand.class),
                    line("mcp", McpCommand.class)),
            new Section(
                    "Write and publish",
                    line("new", NewCommand.class),
                    line("lint", LintCommand.class),
                    line("version", VersionCommand.class),
                    line("sign", SignCommand.class),
                    line("pack", PackCommand.class),
                    line("publish", PublishCommand.class),
                    line("deprecate", DeprecateCommand.class),
                    line("unpublish", UnpublishCommand.class),
                    line("dist-tag", DistTagCommand.class)),
            new Section(
                    "Registries",
                    line("login", LoginCommand.class),
                    line("logout", LogoutCommand.class),
                    line("whoami", WhoamiCommand.class),
                    line("registry", RegistryCommand.class)),
            new Section(
                    "Set up",
                    line("init", InitCommand.class),
                    line("doctor", DoctorCommand.class),
                    line("config", ConfigCommand.class),
                    line("cache", CacheCommand.class),
                    line("completions", CompletionsCommand.class),
                    line("man", ManCommand.class)));

    private Commands() {}

    public static List<Section> sections() {
        return SECTIONS;
    }

    public static Optional<Line> find(String name) {
        for (Section section : SECTIONS) {
            for (Line line : section.commands()) {
                if (line.names().contains(name)) {
                    return Optional.of(line);
                }
            }
        }
        return Optional.empty();
    }

    public static String version() {
        return requireNonNullElse(Commands.class.getPackage().getImplementationVersion(), "development");
    }

    /** The parser of one command, with the global options on it and on its subcommands. */
    public static CommandLine parser(String name, GlobalOptions options) {
        // Otherwise picocli opens every jar in search of Groovy, and loads types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        Line command = find(name).orElseThrow(() -> unknown(name));
        CommandLine line = new CommandLine(command.type());
        line.getCommandSpec()
                .aliases(command.names().subList(1, command.names().size()).toArray(new String[0]));
        options.all().forEach(line.getCommandSpec()::addOption);
        // `@scope/name` is a package, not a file of arguments.
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setInterpolateVariables(false);
    }

    private static Line line(String names, Class<? extends SkillCommand> type) {
        return new Line(List.of(names.split(" ")), type, false);
    }

    private static Line fetching(String names, Class<? extends SkillCommand> type) {
        return new Line(List.of(names.split(" ")), type, true);
    }

    private static SkillException unknown(String name) {
        List<String> names =
                SECTIONS.stream().flatMap(section -> section.names().stream()).toList();
        return SkillException.usage("there is no command `" + name + "`")
                .hint(Words.didYouMean(name, names).map(Message::of).orElse(Message.of("see ", command("--help"))));
    }
}
