package dev.skill.cli.registry;

import dev.skill.client.Sources;
import dev.skill.client.npm.Registry;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which registry an account command is about. */
final class ScopeOption {
    @Option(names = "--scope", paramLabel = "SCOPE", description = "Use the registry of this scope, such as @acme.")
    @Nullable
    String written;

    /** With its {@code @}. */
    Optional<String> scope() {
        return Optional.ofNullable(written).map(text -> {
            String scope = text.startsWith("@") ? text : "@" + text;
            if (!PackageName.isValid(scope + "/x")) {
                throw SkillException.usage("`" + text + "` is not a scope such as `@acme`");
            }
            return scope;
        });
    }

    Registry registry(Sources sources) {
        return sources.registries().forScope(scope());
    }
}
