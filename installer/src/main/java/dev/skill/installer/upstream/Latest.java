package dev.skill.installer.upstream;

import dev.skill.core.SkillException;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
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
    private static final Pattern VERSION_IN_TAG = Pattern.compile("(.*?(?:^|[-@/])[vV]?)(\\d+\\.\\d[\\w.+-]*)");

    /** Never older than what the spec gets already. Empty if the source offers nothing at all. */
    public static Optional<Latest> of(Spec spec, Source source) {
        List<Release> allowed = releases(spec, source);
        Optional<Latest> asItIs = allowed.stream().findFirst().map(best -> new Latest(best, spec));
        Optional<Release> newest = unconstrained(spec, allowed)
                .flatMap(open -> releases(open, source).stream().findFirst());
        return newest.filter(release -> asItIs.isEmpty()
                        || !isOlder(release.version(), asItIs.get().release().version()))
                .map(release -> new Latest(release, moved(spec, release, allowed, source)))
                .or(() -> asItIs);
    }

    private static List<Release> releases(Spec spec, Source source) {
        return source.candidates(spec).stream().map(Candidate::release).toList();
    }

    private static Optional<Spec> unconstrained(Spec spec, List<Release> allowed) {
        if (!(spec.origin() instanceof Origin.Git)) {
            return Optional.of(new Spec(spec.origin(), Selector.DEFAULT));
        }
        boolean versioned = spec.selector() instanceof Selector.InRange
                || allowed.stream().anyMatch(release -> tagPrefix(spec, release).isPresent());
        return versioned ? Optional.of(inRange(spec, "*")) : Optional.empty();
    }

    /** What comes before the version, if the spec names a tag such as {@code v1.2.0} or {@code review@1.2.0}. */
    private static Optional<String> tagPrefix(Spec spec, Release tagged) {
        Matcher tag = VERSION_IN_TAG.matcher(spec.selector().toString());
        return tag.matches() && Version.loose(tag.group(2)).equals(Optional.of(tagged.version()))
                ? Optional.of(tag.group(1))
                : Optional.empty();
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
        if (spec.origin() instanceof Origin.Maven && (!admitted || written.endsWith("+"))) {
            return new Spec(spec.origin(), new Selector.Ref(mavenSelector(written, newest.version())));
        }
        if (spec.origin() instanceof Origin.Git && !admitted) {
            return tagOf(spec, tagPrefix(spec, allowed.get(0)).orElseThrow(), newest, source);
        }
        return spec;
    }

    private static String mavenSelector(String written, Version newest) {
        if (written.contains(",")) {
            return "[" + newest + "," + (newest.major() + 1) + ")";
        }
        return written.startsWith("[") ? "[" + newest + "]" : newest + (written.endsWith("+") ? "+" : "");
    }

    /** A repository may have changed how it spells its tags, and an exact range finds a tag in any spelling. */
    private static Spec tagOf(Spec spec, String prefix, Release newest, Source source) {
        Spec tag = new Spec(spec.origin(), new Selector.Ref(prefix + newest.version()));
        try {
            if (releases(tag, source).stream().anyMatch(newest::isSameAs)) {
                return tag;
            }
        } catch (SkillException e) {
            if (!e.code().equals("no-such-ref")) {
                throw e;
            }
        }
        return inRange(spec, newest.version().toString());
    }

    private static Spec inRange(Spec spec, String range) {
        return new Spec(spec.origin(), new Selector.InRange(VersionRange.parse(range)));
    }
}
