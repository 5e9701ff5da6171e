package dev.skill.client.npm;

import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import dev.skill.resolver.Source;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A registry's document about a package.
 *
 * @param tags each names one of the versions
 */
public record Packument(
        PackageName name, SortedMap<String, Version> tags, NavigableMap<Version, PublishedVersion> versions) {
    public static final String LATEST = "latest";

    /**
     * The versions that fit, the most wanted first: {@code latest}, then the newest, and those that are deprecated after
     * all others.
     */
    public List<PublishedVersion> matching(Selector selector) {
        if (selector instanceof Selector.Ref tag) {
            return Stream.ofNullable(tags.get(tag.name()))
                    .flatMap(version -> version(version).stream())
                    .toList();
        }
        Version latest = tags.get(LATEST);
        boolean onlyPrereleases = versions.keySet().stream().allMatch(Version::isPrerelease);
        Predicate<Version> fits = selector instanceof Selector.InRange wanted
                ? wanted.range()::contains
                : version -> !version.isPrerelease() || version.equals(latest) || onlyPrereleases;
        return versions.descendingMap().values().stream()
                .filter(published -> fits.test(published.version()))
                .sorted(Comparator.comparing((PublishedVersion published) ->
                                published.deprecation().isPresent())
                        .thenComparing(published -> !published.version().equals(latest)))
                .toList();
    }

    public Optional<PublishedVersion> version(Version version) {
        return Optional.ofNullable(versions.get(version));
    }

    /** The version, or a refusal that lists those that there are. */
    public PublishedVersion require(Version version) {
        return version(version)
                .orElseThrow(() -> SkillException.refused(
                                Source.NOT_FOUND, "the registry has no `" + name + "@" + version + "`")
                        .hint("it has " + Words.listed(versions.descendingKeySet(), 8)));
    }
}
