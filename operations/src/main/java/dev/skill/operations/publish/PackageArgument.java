package dev.skill.operations.publish;

import dev.skill.core.SkillException;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.Version;

/** A registry's package, as an argument names it. */
public record PackageArgument(PackageName name, Selector selector) {
    public static PackageArgument parse(String text) {
        Spec spec = Spec.parse(text);
        if (!(spec.origin() instanceof NpmOrigin npm)) {
            throw SkillException.refused("invalid-spec", "`" + text + "` is not a package of an npm registry")
                    .hint("write `name` or `@scope/name`, then `@VERSION` if one is meant");
        }
        return new PackageArgument(npm.name(), spec.selector());
    }

    boolean isBare() {
        return selector instanceof Selector.Default;
    }

    Version exactVersion() {
        return Version.strict(selector.toString().replaceFirst("^[v=]", ""))
                .orElseThrow(() -> SkillException.usage("name one exact version, as in `" + name + "@1.2.3`"));
    }
}
