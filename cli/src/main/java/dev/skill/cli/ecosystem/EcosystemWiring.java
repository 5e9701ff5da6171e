package dev.skill.cli.ecosystem;

import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.core.spec.Origin;
import dev.skill.resolver.Source;

/** Builds the Maven, web and ClawHub sources for a session. */
public final class EcosystemWiring {
    private EcosystemWiring() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static Source sourceFor(Origin origin, Session session) {
        throw SkillException.refused("unsupported", "`" + origin + "` cannot be installed yet");
    }
}
