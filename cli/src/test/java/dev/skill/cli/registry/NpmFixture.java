package dev.skill.cli.registry;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.RegistryFixture;
import dev.skill.testregistry.TestRegistry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

/** A machine with a registry of its own, and with no npm that could name another. */
abstract class NpmFixture extends RegistryFixture {
    @BeforeEach
    final void hideNpm() {
        sandbox.set("PATH", sandbox.folder("bin").path().toString());
        project.write("skill.json", "{\"agents\": [\"codex\"]}\n");
    }

    void configure(String key, String value) {
        project.skill("config", "set", key, value).ok();
    }

    void logIn() {
        sandbox.set("SKILL_TOKEN", registry.token());
    }

    /** A folder that holds only a SKILL.md with a version. */
    Folder authored(String name, String version) {
        return sandbox.folder(name).write("SKILL.md", Folder.releaseText(name, version));
    }

    static List<String> requests(TestRegistry server) {
        return server.requests().stream().map(Object::toString).toList();
    }

    static List<String> authorizations(TestRegistry server) {
        return server.requests().stream()
                .map(request -> request.header("authorization").orElse("none"))
                .distinct()
                .toList();
    }

    /** How {@code .npmrc} names a registry in the key of a credential. */
    static String place(TestRegistry server) {
        return server.url().substring("http:".length());
    }

    Map<String, String> tags(String name) {
        return project.skill("dist-tag", "ls", name, "--json")
                .ok()
                .json()
                .get("tags")
                .stringMap();
    }
}
