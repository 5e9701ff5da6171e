package dev.skill.cli.testing;

import dev.skill.testregistry.TestRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a sandbox, and an empty project in it. */
public abstract class SandboxTest {
    protected Sandbox sandbox;
    protected Folder project;

    private final List<AutoCloseable> resources = new ArrayList<>();

    @BeforeEach
    protected final void createSandbox(@TempDir Path root) {
        sandbox = new Sandbox(root);
        project = sandbox.folder("project");
    }

    @AfterEach
    protected final void closeResources() throws Exception {
        for (AutoCloseable resource : resources) {
            resource.close();
        }
    }

    /** Closes the resource when the test ends. */
    protected final <T extends AutoCloseable> T closing(T resource) {
        resources.add(resource);
        return resource;
    }

    /** Starts an empty registry, of which the sandbox knows nothing yet. */
    protected final TestRegistry startRegistry() {
        return closing(TestRegistry.start(
                sandbox.folder("registry-" + resources.size()).path()));
    }

    /** Starts a web host for the sandbox's folder of that name. */
    protected final Host host(String folder) {
        return closing(new Host(sandbox.folder(folder)));
    }
}
