package dev.skill.cli.testing;

import dev.skill.testregistry.TestRegistry;
import org.junit.jupiter.api.BeforeEach;

/** A sandbox with a registry of its own, named by {@code SKILL_REGISTRY}. */
public abstract class RegistryFixture extends SandboxTest {
    protected TestRegistry registry;

    @BeforeEach
    protected final void useARegistry() {
        registry = startRegistry();
        sandbox.set("SKILL_REGISTRY", registry.url());
    }
}
