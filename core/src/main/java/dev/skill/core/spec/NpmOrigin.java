package dev.skill.core.spec;

import dev.skill.core.version.Version;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A package of whichever npm registry the configuration names. */
public record NpmOrigin(PackageName name) implements Origin {
    static final String SCHEME = "npm:";

    /** The scheme may be left out. */
    static Spec parse(String text) {
        String rest = text.startsWith(SCHEME) ? text.substring(SCHEME.length()) : text;
        int at = rest.indexOf('@', 1);
        String name = at < 0 ? rest : rest.substring(0, at);
        if (!PackageName.isValid(name)) {
            throw SpecParser.invalid(text, "it is not a package name, a repository, a URL or a path")
                    .hint("write `name@range`, `owner/repo#ref`, `https://…` or `./folder`");
        }
        return new Spec(
                named(new PackageName(name)), SpecParser.selector(at < 0 ? null : rest.substring(at + 1), text));
    }

    /** What a name alone means: no registry is ever asked for a first-party one. */
    static Origin named(PackageName name) {
        return name.isBuiltin() ? new BuiltinOrigin(name) : new NpmOrigin(name);
    }

    @Override
    public PackageName defaultName() {
        return name;
    }

    @Override
    public Optional<PackageName> registryName() {
        return Optional.of(name);
    }

    @Override
    public boolean datesReleases() {
        return true;
    }

    @Override
    public String packageUrl(PackageName installedAs, Version version, @Nullable String revision) {
        return PackageUrls.of("npm", name.text(), version);
    }

    @Override
    public String toString() {
        return SCHEME + name;
    }
}
