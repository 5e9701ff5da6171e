package dev.skill.lockfile;

import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Spec;
import java.nio.file.Path;
import java.util.List;

/**
 * What a member's manifest takes from its workspace.
 *
 * @param top the folder from which the lock's paths count, as a member's own count from {@code folder}
 */
record Inheritance(Manifest root, Path top, Path folder) {
    /** One solve has one set of these, and no member may loosen the root's. */
    static final List<String> ROOT_ONLY = List.of("registries", "overrides", "accepted");

    private static final List<String> DEFAULTS = List.of("agents", "links", "gitignore");

    JsonValue field(String key, JsonValue own) {
        boolean inherited = ROOT_ONLY.contains(key)
                || (DEFAULTS.contains(key) && !own.isPresent())
                || (key.equals("policy") && root.field(key).isPresent());
        return inherited ? root.field(key) : own;
    }

    /** As the lock writes it. */
    Dependency fromTop(Dependency written) {
        return written.withSpec(moved(written.spec(), folder, top));
    }

    /** As the member's manifest writes it. */
    Dependency fromMember(Dependency locked) {
        return locked.withSpec(moved(locked.spec(), top, folder));
    }

    private static Spec moved(Spec spec, Path from, Path to) {
        if (spec.origin() instanceof PluginOrigin plugin) {
            return new Spec(new PluginOrigin(plugin.name(), moved(plugin.marketplace(), from, to)), spec.selector());
        }
        return spec.origin() instanceof LocalOrigin local && !local.isAbsolute() && !local.isInHome()
                ? LocalOrigin.relative(to, from.resolve(local.path()).normalize())
                : spec;
    }
}
