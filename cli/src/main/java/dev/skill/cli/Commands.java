package dev.skill.cli;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNullElse;

import dev.skill.cli.audit.AuditCommand;
import dev.skill.cli.author.LintCommand;
import dev.skill.cli.author.NewCommand;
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
import dev.skill.cli.serve.RegistryCommand;
import dev.skill.cli.tool.CacheCommand;
import dev.skill.cli.tool.ConfigCommand;
import dev.skill.cli.tool.InitCommand;
import dev.skill.core.SkillException;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.util.List;
import picocli.CommandLine;

/** Every command. */
public final class Commands {
    /** A part of the help, and the names of its commands. */
    public record Section(String title, List<String> names) {
        Section(String title, String names) {
            this(title, List.of(names.split(" ")));
        }
    }

    private Commands() {}

    public static List<Section> sections() {
        return List.of(
                new Section("Install", "install ci remove list verify agents"),
                new Section("Versions", "update outdated tree why"),
                new Section("Find and import", "search info import"),
                new Section("Review", "audit diff context sbom"),
                new Section("Check your code", "check fmt test hooks hook approve"),
                new Section("Write and publish", "new lint version pack publish deprecate unpublish dist-tag"),
                new Section("Registries", "login logout whoami registry"),
                new Section("Set up", "init doctor config cache completions man"));
    }

    public static String version() {
        return requireNonNullElse(Commands.class.getPackage().getImplementationVersion(), "development");
    }

    /** The parser of one command, with the global options on it and on its subcommands. */
    public static CommandLine parser(String name, GlobalOptions options) {
        // Otherwise picocli opens every jar in search of Groovy, and loads types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        CommandLine line = new CommandLine(create(name));
        options.addTo(line.getCommandSpec());
        // `@scope/name` is a package, not a file of arguments.
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setInterpolateVariables(false);
    }

    /** Only the command that is asked for is loaded. */
    private static SkillCommand create(String name) {
        return switch (name) {
            case "install", "add", "i" -> new InstallCommand();
            case "ci" -> new CiCommand();
            case "remove", "rm", "uninstall" -> new RemoveCommand();
            case "list", "ls" -> new ListCommand();
            case "verify" -> new VerifyCommand();
            case "agents" -> new AgentsCommand();
            case "update", "up", "upgrade" -> new UpdateCommand();
            case "outdated" -> new OutdatedCommand();
            case "tree" -> new TreeCommand();
            case "why" -> new WhyCommand();
            case "search", "find" -> new SearchCommand();
            case "info", "view", "show" -> new InfoCommand();
            case "import" -> new ImportCommand();
            case "audit" -> new AuditCommand();
            case "diff" -> new DiffCommand();
            case "context" -> new ContextCommand();
            case "sbom" -> new SbomCommand();
            case "check" -> new CheckCommand();
            case "fmt", "format" -> new FmtCommand();
            case "test" -> new TestCommand();
            case "hooks" -> new HooksCommand();
            case "hook" -> new HookCommand();
            case "approve" -> new ApproveCommand();
            case "new" -> new NewCommand();
            case "lint" -> new LintCommand();
            case "version" -> new VersionCommand();
            case "pack" -> new PackCommand();
            case "publish" -> new PublishCommand();
            case "deprecate" -> new DeprecateCommand();
            case "unpublish" -> new UnpublishCommand();
            case "dist-tag" -> new DistTagCommand();
            case "login" -> new LoginCommand();
            case "logout" -> new LogoutCommand();
            case "whoami" -> new WhoamiCommand();
            case "registry" -> new RegistryCommand();
            case "init" -> new InitCommand();
            case "doctor" -> new DoctorCommand();
            case "config" -> new ConfigCommand();
            case "cache" -> new CacheCommand();
            case "completions" -> new CompletionsCommand();
            case "man" -> new ManCommand();
            default ->
                throw SkillException.usage("there is no command `" + name + "`")
                        .hint(Words.didYouMean(
                                        name,
                                        sections().stream()
                                                .flatMap(section -> section.names().stream())
                                                .toList())
                                .map(Message::of)
                                .orElse(Message.of("see ", command("--help"))));
        };
    }
}
