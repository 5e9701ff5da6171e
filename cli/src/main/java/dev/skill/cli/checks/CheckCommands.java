package dev.skill.cli.checks;

import dev.skill.cli.CommandGroup;
import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.resolver.Source;
import java.util.List;

/** This package's section of the help. */
public final class CheckCommands {
    private CheckCommands() {}

    public static CommandGroup group() {
        return new CommandGroup("Check", List.of());
    }

    @SuppressWarnings("DoNotCallSuggester")
    public static Source builtinSource(Session session) {
        throw SkillException.refused("unsupported", "first-party packages cannot be installed yet");
    }
}
