package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.resolver.Source;

/** Builds the npm client for a session. */
public final class RegistryWiring {
    private RegistryWiring() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static Source npmSource(Session session) {
        throw SkillException.refused("unsupported", "registry packages cannot be installed yet");
    }
}
