package dev.skill.cli.ecosystem;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.MavenRepository;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.UserConfig;
import dev.skill.core.json.JsonValue;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** A sandbox in which nothing leads off this machine: Maven's default repository and GitHub are folders, and each service is a loopback host. */
abstract class EcosystemFixture extends SandboxTest {
    protected Host hub;
    protected MavenRepository central;

    @BeforeEach
    final void keepToThisMachine() {
        hub = host("hub");
        central = new MavenRepository(sandbox.folder("central"));
        central.useAsCentral("");
        sandbox.redirectGitHub();
        config("clawhub", hub.url());
        config("search.skills-sh", hub.url());
        config("registry", hub.url());
        config("http.retries", "0");
    }

    protected final void config(String key, String value) {
        UserConfig.read(project.environment()).set(key, value);
    }

    protected final Folder authored(String name, String version, String... skills) {
        Folder folder = sandbox.folder("author")
                .delete(name)
                .in(name)
                .write(
                        "skill.json",
                        "{\"name\": \"@acme/" + name + "\", \"version\": \"" + version + "\", \"license\": \"MIT\"}");
        Stream.of(skills).forEach(skill -> folder.withSkill(skill, "From " + name + " " + version + "."));
        return folder;
    }

    protected final JsonValue locked(String name) {
        return project.json("skill.lock").get("packages").get(name);
    }

    /** Drops everything but the manifest and the lock, as a teammate's fresh clone would have it. */
    protected final void becomeFreshClone() {
        project.delete(".agents").delete(".claude");
        sandbox.emptyCache();
    }
}
