package dev.skill.cli.registry;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Sandbox;
import dev.skill.testregistry.TestRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A machine with a registry of its own, and with no npm that could name another. */
abstract class RegistryTestBase {
    @TempDir
    Path root;

    Sandbox sandbox;
    TestRegistry registry;
    Folder project;
    private final List<AutoCloseable> servers = new ArrayList<>();

    @BeforeEach
    void start() {
        sandbox = new Sandbox(root);
        registry = anotherRegistry();
        sandbox.set("PATH", sandbox.folder("bin").path().toString()).set("SKILL_REGISTRY", registry.url());
        project = sandbox.folder("project").write("skill.json", "{\"agents\": [\"codex\"]}\n");
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable server : servers) {
            server.close();
        }
    }

    TestRegistry anotherRegistry() {
        return closing(TestRegistry.start(root.resolve("registry-" + servers.size())));
    }

    <T extends AutoCloseable> T closing(T server) {
        servers.add(server);
        return server;
    }

    void configure(String key, String value) {
        project.skill("config", "set", key, value).ok();
    }

    void logIn() {
        sandbox.set("SKILL_TOKEN", registry.token());
    }

    /** A folder that holds only a SKILL.md with a version. */
    Folder authored(String name, String version) {
        return sandbox.folder(name).write("SKILL.md", skillText(name, version));
    }

    static String skillText(String name, String version) {
        return "---\nname: " + name + "\ndescription: Use when testing " + name + ".\nmetadata:\n  version: \""
                + version + "\"\n---\nSteps of " + version + ".\n";
    }

    /** Each locked package as {@code name@version}. */
    List<String> locked() {
        return project.skill("list", "--json").ok().json().get("packages").items().stream()
                .map(item ->
                        item.get("name").string() + "@" + item.get("version").string())
                .toList();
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
}
