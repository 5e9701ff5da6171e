package dev.skill.operations.doctor;

import static dev.skill.core.text.Message.command;

import dev.skill.client.Sources;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Network;
import dev.skill.client.npm.Registries;
import dev.skill.client.npm.Registry;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Project;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Whether the npm registries answer. They are asked at once, each one time, and briefly. */
final class RegistryHealth {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private RegistryHealth() {}

    static List<HealthCheck> run(Project project, Supplier<Sources> sources) {
        List<PackageName> locked = project.lockOrEmpty().packages().values().stream()
                .flatMap(one -> one.origin().registryName().stream())
                .toList();
        // A project that installs nothing from a registry works without one.
        HealthCheck.Status severity = locked.isEmpty() ? HealthCheck.Status.WARNING : HealthCheck.Status.PROBLEM;
        try (Http http =
                new Http(sources.get().settings(), () -> impatient(sources.get().network()))) {
            Registries registries = sources.get().registries();
            Map<URI, Registry> used = new TreeMap<>();
            (locked.isEmpty()
                            ? Stream.of(registries.general())
                            : locked.stream().map(registries::forPackage))
                    .forEach(registry -> used.put(registry.url(), registry));
            return Parallel.map(List.copyOf(used.values()), used.size(), registry -> ask(http, registry, severity));
        } catch (SkillException e) {
            return List.of(HealthCheck.of(severity, e, "see ", command("config --help")));
        }
    }

    private static HealthCheck ask(Http http, Registry registry, HealthCheck.Status severity) {
        try {
            // Not every registry has this route, and a refusal of it shows as well that one is there.
            int status = http.send(
                    HttpCall.get(registry.url().resolve("-/ping")),
                    reply -> reply.status() >= 500 ? reply.successful().status() : reply.status());
            return status == 401 && !registry.hasCredentials()
                    ? HealthCheck.of(
                            severity,
                            Http.UNAUTHORIZED,
                            "`" + registry + "` wants a login",
                            "run ",
                            command("login --registry " + registry))
                    : HealthCheck.ok("`" + registry + "` answers");
        } catch (SkillException e) {
            return HealthCheck.of(
                    severity, e, "check the address and your proxy, or work from the cache with `--offline`");
        }
    }

    private static Network impatient(Network usual) {
        return new Network(PATIENCE, 0, usual.proxies(), usual.authorities());
    }
}
