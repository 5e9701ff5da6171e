package dev.skill.cli.tool;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import java.util.SortedMap;
import java.util.TreeMap;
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
            String value = session.config()
                    .get(key)
                    .or(() -> KnownSettings.named(key, session.environment()).standard())
                    .orElseThrow(() -> SkillException.refused("not-set", "`" + key + "` is not set"));
            if (!printJson(session, key, value)) {
                session.output().line(KnownSettings.shown(key, value));
            }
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
            String value = checked(KnownSettings.named(key, session.environment()));
            session.changeConfig(config -> config.set(key, value));
            printJson(session, key, value);
            session.output().status("Set `" + key + "` to `" + KnownSettings.shown(key, value) + "`");
            return true;
        }

        private String checked(KnownSettings.Setting setting) {
            try {
                return setting.check().apply(written.strip());
            } catch (SkillException e) {
                throw e.about("`" + key + "`");
            }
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
            boolean present = session.config().get(key).isPresent();
            if (present) {
                session.changeConfig(config -> config.unset(key));
            } else {
                KnownSettings.named(key, session.environment());
            }
            if (session.output().wantsJson()) {
                session.output().json(Json.object().put("key", key).put("removed", present));
            }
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
            SortedMap<String, String> values = new TreeMap<>();
            if (all) {
                KnownSettings.all(session.environment())
                        .forEach(setting ->
                                values.put(setting.key(), setting.standard().orElse("")));
            }
            session.config().all().forEach((key, value) -> values.put(key, KnownSettings.shown(key, value)));
            Output output = session.output();
            if (output.wantsJson()) {
                ObjectNode json =
                        Json.object().put("file", session.config().file().toString());
                values.forEach(json.putObject("settings")::put);
                output.json(json);
            } else if (values.isEmpty()) {
                output.status("Nothing is set; see what can be with ", command("config list --all"));
            } else {
                values.forEach((key, value) -> output.line((key + " = " + value).stripTrailing()));
            }
            return true;
        }
    }

    /** Prints the setting if JSON is wanted, and says whether it was. */
    private static boolean printJson(Session session, String key, String value) {
        if (session.output().wantsJson()) {
            session.output().json(Json.object().put("key", key).put("value", KnownSettings.shown(key, value)));
        }
        return session.output().wantsJson();
    }
}
