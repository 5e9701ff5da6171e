package dev.skill.cli.tool;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import java.nio.file.Path;
import picocli.CommandLine.Command;

@Command(
        name = "cache",
        description = {"Show or empty the download cache."},
        footer = {"skill cache dir", "skill cache clean"},
        subcommands = {CacheCommand.Dir.class, CacheCommand.Clean.class})
public final class CacheCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        throw SkillException.usage("`cache` needs `dir` or `clean`");
    }

    @Command(name = "dir", description = "Print where the cache is.", footer = "skill cache dir")
    static final class Dir implements SkillCommand {
        @Override
        public boolean run(Session session) {
            Path folder = session.environment().cacheFolder();
            session.output().result(Json.object().put("folder", folder.toString()), folder);
            return true;
        }
    }

    @Command(
            name = "clean",
            description = "Empty the cache. Installed skills are not touched.",
            footer = "skill cache clean")
    static final class Clean implements SkillCommand {
        @Override
        public boolean run(Session session) {
            Path folder = session.environment().cacheFolder();
            Folders.delete(session.environment().cacheContent());
            session.output().result(Json.object().put("folder", folder.toString()));
            session.output().status("Emptied `" + folder + "`");
            return true;
        }
    }
}
