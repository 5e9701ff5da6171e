package dev.skill.cli.project;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.QuickCommand;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.PluginTable;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LinkMode;
import dev.skill.operations.goal.OfferedSkills;
import dev.skill.operations.goal.PackageFinder;
import dev.skill.operations.install.Goal;
import dev.skill.operations.install.InstallOptions;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "install",
        description = {
            "Add packages, or install what skill.json and skill.lock say.",
            "What is locked stays as it is; only `update` moves it."
        },
        footer = {
            "skill install",
            "skill install obra/superpowers",
            "skill install anthropics/skills --skill pdf --as anthropic-pdf",
            "skill install @acme/review@^2 ./tools/house-style",
            "skill install anthropics/claude-plugins-official --plugin feature-dev code-review",
            "skill install --frozen --offline"
        })
public final class InstallCommand implements QuickCommand {
    @Parameters(
            paramLabel = "SPEC",
            description = "A registry package, a git repository, a folder, an archive, a Maven artifact or a URL.")
    List<String> specs = new ArrayList<>();

    @Option(
            names = {"-s", "--skill"},
            paramLabel = "NAME",
            parameterConsumer = SeveralValues.class,
            description = "Take only these skills, by name or path; '*' is all.")
    List<String> skills = new ArrayList<>();

    @Option(
            names = "--except",
            paramLabel = "NAME",
            parameterConsumer = SeveralValues.class,
            description = "Leave these skills out, even where another needs them.")
    List<String> except = new ArrayList<>();

    @Option(
            names = {"-a", "--agent"},
            paramLabel = "AGENT",
            parameterConsumer = SeveralValues.class,
            description = "Link for these agents, and save them; '*' is all.")
    List<String> agents = new ArrayList<>();

    @Option(names = "--as", paramLabel = "[OLD=]NEW", description = "Install a skill under another name.")
    List<String> renames = new ArrayList<>();

    @Option(
            names = "--plugin",
            paramLabel = "NAME",
            parameterConsumer = SeveralValues.class,
            description = "Take these plugins of a marketplace whole; '*' is all.")
    List<String> plugins = new ArrayList<>();

    @Option(names = "--all", description = "The same as --skill '*' --agent '*'.")
    boolean all;

    @Option(
            names = {"-l", "--list"},
            description = "Show the package's skills and plugins, and install nothing.")
    boolean list;

    @Option(
            names = {"-D", "--dev"},
            description = "Save under devDependencies, which this project's dependents do not get.")
    boolean dev;

    @Option(names = "--copy", description = "Give agents copies in place of links, and save that choice.")
    boolean copy;

    @Option(names = "--no-copy", description = "Go back from copies to links.")
    boolean noCopy;

    @Option(names = "--gitignore", description = "Keep what is installed out of git, and save that choice.")
    boolean gitignore;

    @Option(names = "--no-gitignore", description = "Go back to committing what is installed.")
    boolean noGitignore;

    @Option(names = "--frozen", description = "Install exactly the lock; fail if skill.json disagrees with it.")
    boolean frozen;

    @Option(names = "--full-depth", description = "Also take the skills below a SKILL.md at the package's root.")
    boolean fullDepth;

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean take(String word, Deque<String> rest) {
        return switch (word) {
            case "-s", "--skill" -> SeveralValues.take(rest, skills, false, this);
            case "-a", "--agent" -> SeveralValues.take(rest, agents, true, this);
            case "--except" -> SeveralValues.take(rest, except, false, this);
            case "--plugin" -> SeveralValues.take(rest, plugins, false, this);
            case "--frozen" -> {
                frozen = true;
                yield true;
            }
            default -> !word.startsWith("-") && specs.add(word);
        };
    }

    @Override
    public boolean run(Session session) {
        requireSensibleOptions();
        InstallOptions options =
                change.toInstallOptions(frozen, links(session), AgentsCommand.named(all ? List.of("*") : agents));
        if (gitignore || noGitignore) {
            if (gitignore == noGitignore || frozen || session.options().global()) {
                throw SkillException.usage(
                        "give one of `--gitignore` and `--no-gitignore`, with neither `--frozen` nor `-g`");
            }
            options = options.withGitignore(gitignore);
        }
        Goal goal = Goal.AS_LOCKED;
        if (!specs.isEmpty()) {
            PackageFinder finder = new PackageFinder(
                    session.project(),
                    session.sources(),
                    new PackageFinder.SkillChoice(all ? List.of("*") : skills, except, renames, plugins, fullDepth));
            if (list) {
                print(finder.list(specs), session.output());
                return true;
            }
            goal = finder.add(specs, dev, session.installPrompt());
        }
        session.install(goal, options);
        return true;
    }

    private static void print(OfferedSkills offered, Output output) {
        if (output.wantsJson()) {
            output.json(offered.toJson());
            return;
        }
        for (OfferedSkills.Listing listing : offered.packages()) {
            output.line(
                    Styled.bold(listing.name()),
                    " " + listing.release().label() + ": "
                            + Words.count(listing.skills().size(), "skill"));
            Table.cut(Table.ofSkills(listing.skills()), output.columns() - 2).forEach(row -> output.line("  " + row));
            PluginTable.print(listing.plugins(), output);
        }
    }

    private Optional<LinkMode> links(Session session) {
        boolean back = noCopy && session.project().manifestOrEmpty().links() == LinkMode.COPY;
        return copy ? Optional.of(LinkMode.COPY) : Optional.of(LinkMode.AUTO).filter(mode -> back);
    }

    private void requireSensibleOptions() {
        if (frozen && !(specs.isEmpty() && agents.isEmpty())) {
            throw SkillException.usage(
                    "`--frozen` changes neither `skill.json` nor `skill.lock`, so it takes no SPEC or `--agent`");
        }
        if (copy && noCopy) {
            throw SkillException.usage("give `--copy` or `--no-copy`, not both");
        }
        if (!except.isEmpty() && specs.size() != 1) {
            throw SkillException.usage("`--except` needs one SPEC")
                    .hint("as in ", command("install owner/repo --except NAME"));
        }
        boolean picks = !skills.isEmpty() || !renames.isEmpty() || !plugins.isEmpty();
        if (specs.isEmpty() && (picks || list || dev || all)) {
            throw SkillException.usage("`--skill`, `--as`, `--plugin`, `--list`, `--all` and `--dev` need a SPEC")
                    .hint("as in ", command("install owner/repo --skill NAME"));
        }
        if (specs.size() > 1 && picks && !(skills.equals(List.of("*")) && renames.isEmpty() && plugins.isEmpty())) {
            throw SkillException.usage("`--skill`, `--as` and `--plugin` apply to one SPEC at a time");
        }
    }
}
