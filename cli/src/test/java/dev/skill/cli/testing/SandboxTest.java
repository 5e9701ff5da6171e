package dev.skill.cli.testing;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a sandbox, and an empty project in it. */
public abstract class SandboxTest {
    protected Sandbox sandbox;
    protected Folder project;

    @BeforeEach
    protected final void createSandbox(@TempDir Path root) {
        sandbox = new Sandbox(root);
        project = sandbox.folder("project");
    }
}
