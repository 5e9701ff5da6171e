package dev.skill.core.version;

import dev.skill.core.SkillException;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/** A range in npm's grammar. Two are equal when their text is. */
public final class VersionRange {
    public static final VersionRange ANY = parse("*");

    private final String text;
    private final List<List<MatchResult>> alternatives;

    /** Worked out when first needed: most ranges that are read are never asked about. */
    private volatile @Nullable List<List<Bound>> expanded;

    private VersionRange(String text, List<List<MatchResult>> alternatives) {
        this.text = text;
        this.alternatives = alternatives;
    }

    public static VersionRange parse(String text) {
        return tryParse(text)
                .orElseThrow(() -> SkillException.refused(
                        "invalid-range", "`" + text + "` is not a version range such as `^1.2.0`"));
    }

    public static Optional<VersionRange> tryParse(String text) {
        return RangeGrammar.parse(text).map(terms -> new VersionRange(text.isBlank() ? "*" : text.strip(), terms));
    }

    /** By npm's rule, a prerelease matches only where a bound names a prerelease of the same three numbers. */
    public boolean contains(Version version) {
        return matches(version, !version.isPrerelease());
    }

    /** Without the prerelease rule, as advisories and deprecations use ranges. */
    public boolean spans(Version version) {
        return matches(version, true);
    }

    private boolean matches(Version version, boolean eligible) {
        if (expanded == null) {
            expanded = alternatives.stream().map(RangeGrammar::bounds).toList();
        }
        for (List<Bound> bounds : expanded) {
            boolean within = true;
            boolean named = eligible;
            for (Bound bound : bounds) {
                within &= bound.admits(version);
                named |= bound.version().isPrerelease() && bound.version().hasNumbersOf(version);
            }
            if (within && named) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VersionRange range && text.equals(range.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
