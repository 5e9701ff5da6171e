package dev.skill.operations.upstream;

import dev.skill.core.SkillException;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The release that a spec would get if its version were no constraint. What follows its source anyway, or names one
 * commit, is its own latest: a branch, a folder, a site.
 *
 * @param spec the spec moved up to the release, in the style in which it was written
 */
public record Latest(Release release, Spec spec) {
    private static final Pattern SIMPLE_RANGE = Pattern.compile("([~^=]?)\\s*v?(\\d[\\w.+-]*)");

    /** Never older than what the spec gets already. Empty if the source offers nothing at all. */
    public static Optional<Latest> of(Spec spec, Source source) {
        if (spec.origin() instanceof PluginOrigin plugin) {
            return inNewerMarketplace(plugin, source)
                    .flatMap(moved -> ofOrigin(new Spec(moved, spec.selector()), source))
                    .or(() -> ofOrigin(spec, source));
        }
        return ofOrigin(spec, source);
    }

    /** A plugin is also held back by its marketplace's tag or range, for as long as the newer marketplace lists it. */
    private static Optional<PluginOrigin> inNewerMarketplace(PluginOrigin plugin, Source source) {
        Spec now = plugin.marketplace();
        if (now.selector() instanceof Selector.Default) {
            return Optional.empty();
        }
        return ofOrigin(now, source)
                .filter(latest ->
                        source.best(now).filter(latest.release()::isSameAs).isEmpty())
                .map(latest -> new PluginOrigin(plugin.name(), latest.spec()))
                .filter(moved -> SkillException.quietly(() -> source.best(moved.spec()))
                        .flatMap(best -> best)
                        .isPresent());
    }

    private static Optional<Latest> ofOrigin(Spec spec, Source source) {
        List<Release> allowed =
                source.candidates(spec).stream().map(Candidate::release).toList();
        Optional<Latest> asItIs = allowed.stream().findFirst().map(best -> new Latest(best, spec));
        Optional<Release> newest = spec.origin()
                .unconstrained(spec.selector(), versions(allowed))
                .flatMap(open -> source.best(new Spec(spec.origin(), open)));
        return newest.filter(release -> asItIs.isEmpty()
                        || !isOlder(release.version(), asItIs.get().release().version()))
                .map(release -> new Latest(release, moved(spec, release, allowed, source)))
                .or(() -> asItIs);
    }

    private static List<Version> versions(List<Release> releases) {
        return releases.stream().map(Release::version).toList();
    }

    /** Outside SemVer only the leading numbers can be compared, and the source's order settles the rest. */
    private static boolean isOlder(Version one, Version other) {
        boolean semantic = Version.strict(one.toString()).isPresent()
                && Version.strict(other.toString()).isPresent();
        return (semantic ? one.compareTo(other) : numbers(one).compareTo(numbers(other))) < 0;
    }

    private static Version numbers(Version version) {
        return Version.of(version.major(), version.minor(), version.patch());
    }

    private static Spec moved(Spec spec, Release newest, List<Release> allowed, Source source) {
        boolean admitted = allowed.stream().anyMatch(newest::isSameAs);
        String written = spec.selector().toString();
        if (spec.selector() instanceof Selector.InRange) {
            Matcher simple = SIMPLE_RANGE.matcher(written);
            if (simple.matches()
                    && (!simple.group(1).isEmpty()
                            || Version.strict(simple.group(2)).isPresent())) {
                return inRange(spec, simple.group(1) + newest.version());
            }
            return admitted ? spec : inRange(spec, "^" + newest.version());
        }
        return spec.selector() instanceof Selector.Ref word
                ? source.specFor(
                        newest,
                        spec.origin(),
                        spec.origin().movedUp(word, versions(allowed), newest.version(), admitted))
                : spec;
    }

    private static Spec inRange(Spec spec, String range) {
        return new Spec(spec.origin(), Selector.range(range));
    }
}
