package dev.skill.cli;

import dev.skill.client.SourceSettings;
import dev.skill.client.builtin.BuiltinSource;
import dev.skill.client.cache.BlobCache;
import dev.skill.client.clawhub.ClawHubSource;
import dev.skill.client.folder.FolderSource;
import dev.skill.client.git.GitSource;
import dev.skill.client.http.Http;
import dev.skill.client.http.Network;
import dev.skill.client.maven.MavenSource;
import dev.skill.client.maven.NamedRepository;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.NpmSource;
import dev.skill.client.npm.Npmrc;
import dev.skill.client.npm.Registries;
import dev.skill.client.web.WebSource;
import dev.skill.core.spec.Origin;
import dev.skill.lockfile.Project;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds a session's sources, and the clients that they share. */
public final class Wiring {
    private Wiring() {}

    public static Http http(Session session) {
        return session.once(Http.class, () -> new Http(session.sourceSettings(), () -> network(session)));
    }

    public static Network network(Session session) {
        List<Npmrc> npmrc = Npmrc.ofUser(session.environment());
        return Network.read(session.environment(), session.config(), key -> Npmrc.first(npmrc, key));
    }

    static Source sourceFor(Origin origin, Session session) {
        SourceSettings settings = session.sourceSettings();
        if (origin instanceof Origin.Git) {
            return new GitSource(settings);
        }
        if (origin instanceof Origin.Local) {
            return new FolderSource(session.project(), settings);
        }
        if (origin instanceof Origin.Builtin) {
            return new BuiltinSource(settings.limits());
        }
        if (origin instanceof Origin.Npm) {
            return new NpmSource(client(session), new BlobCache(settings, http(session)), settings);
        }
        if (origin instanceof Origin.Maven) {
            Project project = session.project();
            List<NamedRepository> named = Stream.concat(
                            mavenRepository(session).stream(),
                            NamedRepository.ofManifest(project.manifestOrEmpty(), project.base()).stream())
                    .toList();
            return new MavenSource(settings, new BlobCache(settings, http(session)), named);
        }
        return origin instanceof Origin.Web
                ? new WebSource(settings, http(session))
                : new ClawHubSource(settings, http(session), session.source());
    }

    /** The one that {@code --maven-repo} names. */
    public static Optional<NamedRepository> mavenRepository(Session session) {
        return session.options()
                .mavenRepository()
                .map(text ->
                        NamedRepository.ofOption(text, session.environment().workingFolder()));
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
}
