package dev.skill.cli.tool;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.operations.ResultJson;
import dev.skill.operations.setup.Configure;
import java.util.SortedMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "config",
        description = {"Show or change your own settings.", "They hold for every project. Tokens are never printed."},
        footer = {
            "skill config set registry https://npm.acme.example",
            "skill config get registry",
            "skill config list --all"
        },
        subcommands = {
            ConfigCommand.Get.class,
            ConfigCommand.Set.class,
            ConfigCommand.Unset.class,
            ConfigCommand.Ls.class
        })
public final class ConfigCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        throw SkillException.usage("`config` needs `get`, `set`, `unset` or `list`");
    }

    @Command(name = "get", description = "Print a setting, or its default.", footer = "skill config get registry")
    static final class Get implements SkillCommand {
        @Parameters(paramLabel = "KEY", description = "The setting.")
        String key = "";

        @Override
        public boolean run(Session session) {
            Configure.Value value = configure(session).get(key);
            session.output().result(value.toJson(), value.shown());
            return true;
        }
    }

    @Command(
            name = "set",
            description = "Change a setting.",
            footer = {"skill config set @acme:registry https://npm.acme.example", "skill config set http.timeout 60"})
    static final class Set implements SkillCommand {
        @Parameters(index = "0", paramLabel = "KEY", description = "The setting.")
        String key = "";

        @Parameters(index = "1", paramLabel = "VALUE", description = "Its new value.")
        String written = "";

        @Override
        public boolean run(Session session) {
            Configure.Value value = configure(session).set(key, written);
            session.output().result(value.toJson());
            session.output().status("Set `" + key + "` to `" + value.shown() + "`");
            return true;
        }
    }

    @Command(
            name = "unset",
            aliases = {"delete", "rm"},
            description = "Return a setting to its default.",
            footer = "skill config unset registry")
    static final class Unset implements SkillCommand {
        @Parameters(paramLabel = "KEY", description = "The setting.")
        String key = "";

        @Override
        public boolean run(Session session) {
            boolean present = configure(session).unset(key);
            session.output().result(new ResultJson().add("key", key).add("removed", present));
            session.output().status(present ? "Unset `" + key + "`" : "`" + key + "` was not set");
            return true;
        }
    }

    @Command(name = "list", aliases = "ls", description = "Print your settings.", footer = "skill config list --all")
    static final class Ls implements SkillCommand {
        @Option(names = "--all", description = "Also those that you have not set, with their defaults.")
        boolean all;

        @Override
        public boolean run(Session session) {
            SortedMap<String, String> values = configure(session).list(all);
            Output output = session.output();
            if (output.wantsJson()) {
                output.json(
                        new ResultJson().add("file", session.config().file()).add("settings", values));
            } else if (values.isEmpty()) {
                output.status("Nothing is set; see what can be with ", command("config list --all"));
            } else {
                values.forEach((key, value) -> output.line((key + " = " + value).stripTrailing()));
            }
            return true;
        }
    }

    private static Configure configure(Session session) {
        return new Configure(session.config(), session.environment(), session.output());
    }
}
