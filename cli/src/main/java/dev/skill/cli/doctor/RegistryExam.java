package dev.skill.cli.doctor;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Network;
import dev.skill.client.npm.Registries;
import dev.skill.client.npm.Registry;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Whether the npm registries answer. They are asked at once, each one time, and briefly. */
final class RegistryExam {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private RegistryExam() {}

    static List<Diagnosis> run(Session session) {
        if (session.options().offline()) {
            return List.of(Diagnosis.skipped("not asked, because of `--offline`"));
        }
        List<PackageName> locked = session.project().lockOrEmpty().packages().values().stream()
                .flatMap(one ->
                        one.release().origin() instanceof Origin.Npm npm ? Stream.of(npm.name()) : Stream.empty())
                .toList();
        // A project that installs nothing from a registry works without one.
        Diagnosis.Status gravity = locked.isEmpty() ? Diagnosis.Status.WARNING : Diagnosis.Status.PROBLEM;
        try (Http http = new Http(session.sourceSettings(), () -> impatient(session))) {
            Registries registries = session.sources().registries();
            Map<URI, Registry> used = new TreeMap<>();
            (locked.isEmpty()
                            ? Stream.of(registries.general())
                            : locked.stream().map(registries::forPackage))
                    .forEach(registry -> used.put(registry.url(), registry));
            return Parallel.map(List.copyOf(used.values()), used.size(), registry -> ask(http, registry, gravity));
        } catch (SkillException e) {
            return List.of(Diagnosis.of(gravity, e, Message.of("see ", command("config --help"))));
        }
    }

    private static Diagnosis ask(Http http, Registry registry, Diagnosis.Status gravity) {
        try {
            // Not every registry has this route, and a refusal of it shows as well that one is there.
            int status = http.send(
                    HttpCall.get(registry.url().resolve("-/ping")),
                    reply -> reply.status() >= 500 ? reply.successful().status() : reply.status());
            return status == 401 && !registry.hasCredentials()
                    ? Diagnosis.of(
                            gravity,
                            Http.UNAUTHORIZED,
                            "`" + registry + "` wants a login",
                            Message.of("run ", command("login --registry " + registry)))
                    : Diagnosis.ok("`" + registry + "` answers");
        } catch (SkillException e) {
            return Diagnosis.of(
                    gravity, e, "check the address and your proxy, or work from the cache with `--offline`");
        }
    }

    private static Network impatient(Session session) {
        Network usual = session.sources().network();
        return new Network(PATIENCE, 0, usual.proxies(), usual.authorities());
    }
}
