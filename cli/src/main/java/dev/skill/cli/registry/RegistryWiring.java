package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.client.cache.BlobCache;
import dev.skill.client.cache.DocumentCache;
import dev.skill.client.http.Http;
import dev.skill.client.http.Network;
import dev.skill.client.npm.Npmrc;
import dev.skill.core.SkillException;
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

    @SuppressWarnings("DoNotCallSuggester")
    public static Source npmSource(Session session) {
        throw SkillException.refused("unsupported", "registry packages cannot be installed yet");
    }
}
