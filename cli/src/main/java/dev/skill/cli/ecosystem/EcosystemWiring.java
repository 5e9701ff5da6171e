package dev.skill.cli.ecosystem;

import dev.skill.cli.Session;
import dev.skill.cli.registry.RegistryWiring;
import dev.skill.client.clawhub.ClawHubSource;
import dev.skill.client.maven.MavenSource;
import dev.skill.client.maven.NamedRepository;
import dev.skill.client.web.WebSource;
import dev.skill.core.spec.Origin;
import dev.skill.installer.Goal;
import dev.skill.installer.goal.Add;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Builds the Maven, web and ClawHub sources for a session. */
public final class EcosystemWiring {
    private EcosystemWiring() {}

    public static Source sourceFor(Origin origin, Session session) {
        if (origin instanceof Origin.Maven) {
            List<NamedRepository> named = new ArrayList<>();
            namedByOption(session).ifPresent(named::add);
            session.project()
                    .manifestIfAny()
                    .ifPresent(manifest -> named.addAll(NamedRepository.ofManifest(
                            manifest, session.project().base())));
            return new MavenSource(session.sourceSettings(), RegistryWiring.blobs(session), named);
        }
        return origin instanceof Origin.Web
                ? new WebSource(session.sourceSettings(), RegistryWiring.http(session))
                : new ClawHubSource(session.sourceSettings(), RegistryWiring.http(session), session.source());
    }

    /** The goal of adding packages, which also saves {@code --maven-repo} if one is a jar: teammates will need it too. */
    public static Goal savingMavenRepository(Add add, Session session) {
        Optional<NamedRepository> repository = namedByOption(session);
        if (repository.isEmpty()
                || add.additions().stream()
                        .noneMatch(addition -> addition.spec().origin() instanceof Origin.Maven)) {
            return add;
        }
        return new Goal() {
            @Override
            public Target aim(Manifest manifest, Lock lock) {
                Target target = add.aim(manifest, lock);
                return new Target(
                        repository
                                .get()
                                .savedIn(target.manifest(), session.project().base()),
                        target.moving());
            }

            @Override
            public boolean startsProject() {
                return true;
            }
        };
    }

    static Optional<NamedRepository> namedByOption(Session session) {
        return session.options()
                .mavenRepository()
                .map(text ->
                        NamedRepository.ofOption(text, session.environment().workingFolder()));
    }
}
