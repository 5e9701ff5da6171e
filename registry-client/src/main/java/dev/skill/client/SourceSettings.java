package dev.skill.client;

import static dev.skill.core.text.Message.command;

import dev.skill.client.http.Network;
import dev.skill.client.http.Urls;
import dev.skill.client.npm.Npmrc;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.core.tree.ArchiveReader;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Spool;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What every source is built from.
 *
 * @param offline whether only the cache may be used
 * @param interactive whether a program that we start may prompt
 */
public record SourceSettings(
        Environment environment,
        UserConfig config,
        Limits limits,
        Spool spool,
        Reporter reporter,
        boolean offline,
        boolean interactive) {
    /** The setting that allows plain {@code http} beyond loopback. */
    public static final String ALLOW_HTTP = "allowHttp";

    /** The user's timeouts, proxies and certificate authorities. */
    public Network network() {
        List<Npmrc> npmrc = Npmrc.ofUser(environment);
        return Network.read(environment, config, key -> Npmrc.first(npmrc, key));
    }

    /** A source's own folder in the cache. */
    public Path cache(String name) {
        return environment.cacheContent().resolve(name);
    }

    /** The failure for something that {@code --offline} would have to download. */
    public SkillException notCached(Object what) {
        return SkillException.environment("offline", "`" + what + "` is not in the cache")
                .hint("run once without `--offline`");
    }

    /** Refuses to go on to a download with {@code --offline}. */
    public void requireOnline(Object wanted) {
        if (offline) {
            throw notCached(wanted);
        }
    }

    /** The files of an archive; {@code subject} is what errors call it. */
    public FileTree unpack(Path archive, String subject) {
        return ArchiveReader.read(archive, subject, limits, spool);
    }

    /** Refuses plain {@code http} to another machine, unless the user's own configuration allows it. */
    public void requireSecure(String scheme, String host) {
        if (scheme.equalsIgnoreCase("http")
                && !Urls.isLoopback(host)
                && !config.get(ALLOW_HTTP).equals(Optional.of("true"))) {
            throw SkillException.refused("insecure", "`" + host + "` would be reached over plain `http`")
                    .hint("use `https`, or allow it with ", command("config set " + ALLOW_HTTP + " true"));
        }
    }
}
