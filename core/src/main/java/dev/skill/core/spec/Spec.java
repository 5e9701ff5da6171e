package dev.skill.core.spec;

import dev.skill.core.version.Version;

/** A request for a package. {@code toString} is the canonical text. */
public record Spec(Origin origin, Selector selector) {
    /** Reads any spelling that the command line takes. */
    public static Spec parse(String text) {
        return SpecParser.parse(text).spec();
    }

    /** The text that stands beside {@code name} in a manifest: for a registry package of that name, just the range. */
    public String inManifestAs(PackageName name) {
        if (!origin.equals(NpmOrigin.named(name))) {
            return toString();
        }
        return selector instanceof Selector.Default ? "latest" : selector.toString();
    }

    /** Whether this names a package of a registry, or a first-party one. */
    public boolean isRegistry() {
        return origin.registryName().isPresent() || origin.isFirstParty();
    }

    /** Whether its range leaves the version out. Any other selector is for its source to judge. */
    public boolean rulesOut(Version version) {
        return selector instanceof Selector.InRange in && !in.range().contains(version);
    }

    @Override
    public String toString() {
        return selector instanceof Selector.Default ? origin.toString() : origin.spell(selector);
    }
}
