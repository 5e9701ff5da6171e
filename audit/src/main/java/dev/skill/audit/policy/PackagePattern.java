package dev.skill.audit.policy;

import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.VersionRange;
import dev.skill.lockfile.Release;
import java.util.Optional;

/** {@code NAME} or {@code NAME@RANGE}, where the name may have stars, or be a source. */
record PackagePattern(PolicyPattern name, Optional<VersionRange> range) {
    static PackagePattern parse(String text) {
        int at = text.lastIndexOf('@');
        return at <= 0 || text.charAt(at - 1) == ':' || text.indexOf('/', at) >= 0
                ? new PackagePattern(new PolicyPattern(text), Optional.empty())
                : new PackagePattern(
                        new PolicyPattern(text.substring(0, at)),
                        Optional.of(VersionRange.parse(text.substring(at + 1))));
    }

    /** A registry package is also known by its own name, so that an alias does not get it past. */
    boolean matches(PackageName installedAs, Release release) {
        Origin origin = release.origin();
        boolean named = name.matchesLoosely(installedAs.text())
                || origin.registryName()
                        .filter(own -> name.matchesLoosely(own.text()))
                        .isPresent()
                || (name.text().contains(":")
                        && (name.matchesLoosely(origin.toString()) || name.covers(origin.toString())));
        return named && range.map(versions -> versions.spans(release.version())).orElse(true);
    }

    @Override
    public String toString() {
        return name + range.map(versions -> "@" + versions).orElse("");
    }
}
