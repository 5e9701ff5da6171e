package dev.skill.core.version;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.SkillException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A package's version. Two are equal when their text is; they are ordered by SemVer's precedence. */
public final class Version implements Comparable<Version> {
    private static final String IDENTIFIERS = "[0-9A-Za-z-]++(?:\\.[0-9A-Za-z-]++)*+";
    static final String SUFFIX = "(?:-(" + IDENTIFIERS + "))?(\\+" + IDENTIFIERS + ")?";
    private static final String NUMBER = "(0|[1-9]\\d{0,14})";
    private static final Pattern STRICT = Pattern.compile(NUMBER + "\\." + NUMBER + "\\." + NUMBER + SUFFIX);
    private static final Pattern LOOSE =
            Pattern.compile("[=vV]{0,2}(\\d{1,15})(?:\\.(\\d{1,15}))?(?:\\.(\\d{1,15}))?" + SUFFIX);
    private static final Pattern FOREIGN = Pattern.compile("\\D*+(\\d{1,15})?(?:[._](\\d{1,15}))?(?:[._](\\d{1,15}))?");
    private static final int LONGEST = 256;

    /** The version of a package that states none. */
    public static final Version ZERO = of(0, 0, 0);

    private final long major;
    private final long minor;
    private final long patch;
    private final List<String> prerelease;
    private final String text;

    private Version(long major, long minor, long patch, @Nullable String prerelease, String text) {
        this.major = major;
        this.minor = minor;
        this.patch = patch;
        this.prerelease = prerelease == null ? List.of() : List.of(prerelease.split("\\."));
        this.text = text;
    }

    public static Version of(long major, long minor, long patch) {
        return of(major, minor, patch, null, null);
    }

    static Version of(long major, long minor, long patch, @Nullable String prerelease, @Nullable String build) {
        String suffix = (prerelease == null ? "" : "-" + prerelease) + requireNonNullElse(build, "");
        return new Version(major, minor, patch, prerelease, major + "." + minor + "." + patch + suffix);
    }

    public static Version parse(String text) {
        return strict(text)
                .orElseThrow(() ->
                        SkillException.refused("invalid-version", "`" + text + "` is not a version such as `1.2.3`"));
    }

    /** Exactly SemVer. */
    public static Optional<Version> strict(String text) {
        return match(STRICT, text);
    }

    /** As people write it in tags and frontmatter: {@code v1.2} is {@code 1.2.0}. */
    public static Optional<Version> loose(String text) {
        return match(LOOSE, text.strip());
    }

    /** Any version that a repository uses, such as {@code 2026_02_23-dba3310}. It keeps its text and orders by its leading numbers. */
    public static Version verbatim(String text) {
        return strict(text).orElseGet(() -> {
            Matcher numbers = FOREIGN.matcher(text);
            if (text.length() > LONGEST || !text.matches("[\\w.+~-]+") || !numbers.lookingAt()) {
                throw SkillException.refused("invalid-version", "`" + text + "` is not a version");
            }
            return new Version(number(numbers, 1), number(numbers, 2), number(numbers, 3), null, text);
        });
    }

    private static Optional<Version> match(Pattern pattern, String text) {
        Matcher parts = pattern.matcher(text);
        return text.length() <= LONGEST && parts.matches()
                ? Optional.of(of(number(parts, 1), number(parts, 2), number(parts, 3), parts.group(4), parts.group(5)))
                : Optional.empty();
    }

    private static long number(Matcher parts, int group) {
        return Long.parseLong(requireNonNullElse(parts.group(group), "0"));
    }

    public long major() {
        return major;
    }

    public long minor() {
        return minor;
    }

    public long patch() {
        return patch;
    }

    public boolean isPrerelease() {
        return !prerelease.isEmpty();
    }

    boolean hasNumbersOf(Version other) {
        return major == other.major && minor == other.minor && patch == other.patch;
    }

    /** SemVer's precedence, which ignores build metadata. */
    int precedence(Version other) {
        if (!hasNumbersOf(other)) {
            return major != other.major
                    ? Long.compare(major, other.major)
                    : minor != other.minor ? Long.compare(minor, other.minor) : Long.compare(patch, other.patch);
        }
        if (!isPrerelease() || !other.isPrerelease()) {
            return Boolean.compare(other.isPrerelease(), isPrerelease());
        }
        for (int i = 0; i < Math.min(prerelease.size(), other.prerelease.size()); i++) {
            int order = compareIdentifiers(prerelease.get(i), other.prerelease.get(i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(prerelease.size(), other.prerelease.size());
    }

    private static int compareIdentifiers(String a, String b) {
        boolean aNumeric = a.chars().allMatch(Character::isDigit);
        boolean bNumeric = b.chars().allMatch(Character::isDigit);
        if (aNumeric != bNumeric) {
            return aNumeric ? -1 : 1;
        }
        return aNumeric && a.length() != b.length() ? Integer.compare(a.length(), b.length()) : a.compareTo(b);
    }

    @Override
    public int compareTo(Version other) {
        int order = precedence(other);
        return order != 0 ? order : text.compareTo(other.text);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Version version && text.equals(version.text);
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
