package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.client.cache.BlobCache;
import dev.skill.client.cache.DocumentCache;
import dev.skill.client.http.Http;
import dev.skill.client.http.Network;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.NpmSource;
import dev.skill.client.npm.Npmrc;
import dev.skill.client.npm.Registries;
import dev.skill.client.pack.Packer;
import dev.skill.resolver.Source;
import java.util.List;

/** Builds the npm client for a session. */
public final class RegistryWiring {
    private RegistryWiring() {}

    /** The session's HTTP client, for every source. */
    public static Http http(Session session) {
        return session.once(
                Http.class,
                () -> new Http(session.sourceSettings(), () -> {
                    List<Npmrc> npmrc = Npmrc.ofUser(session.environment());
                    return Network.read(session.environment(), session.config(), key -> Npmrc.first(npmrc, key));
                }));
    }

    public static BlobCache blobs(Session session) {
        return new BlobCache(session.sourceSettings(), http(session));
    }

    public static DocumentCache documents(Session session) {
        return new DocumentCache(session.sourceSettings(), http(session));
    }

    public static Source npmSource(Session session) {
        return new NpmSource(client(session), blobs(session), session.sourceSettings());
    }

    /** Which registry serves which package, for the session's project. */
    public static Registries registries(Session session) {
        return session.once(
                Registries.class,
                () -> new Registries(session.sourceSettings(), session.options().registry(), session.project()));
    }

    /** Metadata, search, advisories and signing keys. */
    public static NpmClient client(Session session) {
        return session.once(
                NpmClient.class,
                () -> new NpmClient(session.sourceSettings(), http(session), () -> registries(session)));
    }

    public static Packer packer(Session session) {
        return new Packer(session.limits(), session.spool(), session.output());
    }
}
