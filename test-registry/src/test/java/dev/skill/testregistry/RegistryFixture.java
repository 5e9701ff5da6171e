package dev.skill.testregistry;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A fresh registry for each test. */
abstract class RegistryFixture {
    @TempDir
    Path folder;

    TestRegistry registry;
    Client anyone;

    @BeforeEach
    void start() {
        registry = TestRegistry.start(folder);
        anyone = new Client(registry);
    }

    @AfterEach
    void stop() {
        registry.close();
    }
}
