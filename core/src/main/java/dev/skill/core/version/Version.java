package dev.skill.core.version;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.SkillException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.semver4j.Semver;

/** A package's version. Two are equal when their text is; they are ordered by SemVer's precedence. */
public final class Version implements Comparable<Version> {
    /** What a new release changes. */
    public enum Step {
        MAJOR,
        MINOR,
        PATCH
    }

    private static final String IDENTIFIERS = "[0-9A-Za-z-]++(?:\\.[0-9A-Za-z-]++)*+";
    static final String SUFFIX = "(?:-(" + IDENTIFIERS + "))?(\\+" + IDENTIFIERS + ")?";
    private static final Pattern LOOSE =
            Pattern.compile("[=vV]{0,2}(\\d{1,15})(?:\\.(\\d{1,15}))?(?:\\.(\\d{1,15}))?" + SUFFIX);
    private static final int LONGEST = 256;
    private static final int LARGEST = Integer.MAX_VALUE - 1;

    /** The version of a package that states none. */
    public static final Version ZERO = of(0, 0, 0);

    private final long[] numbers;
    private final List<String> prerelease;
    private final String text;
    private @Nullable Semver semver;

    private Version(long[] numbers, List<String> prerelease, String text) {
        this.numbers = numbers;
        this.prerelease = prerelease;
        this.text = text;
    }

    public static Version of(long major, long minor, long patch) {
        return of(new long[] {major, minor, patch}, null, null);
    }

    static Version of(long[] numbers, @Nullable String prerelease, @Nullable String build) {
        String suffix = (prerelease == null ? "" : "-" + prerelease) + requireNonNullElse(build, "");
        return new Version(
                numbers,
                prerelease == null ? List.of() : List.of(prerelease.split("\\.")),
                numbers[0] + "." + numbers[1] + "." + numbers[2] + suffix);
    }

    public static Version parse(String text) {
        return strict(text)
                .orElseThrow(() ->
                        SkillException.refused("invalid-version", "`" + text + "` is not a version such as `1.2.3`"));
    }

    /** Exactly SemVer, but that a number in a prerelease may start with a zero. */
    public static Optional<Version> strict(String text) {
        Semver parsed = text.length() <= LONGEST ? Semver.parse(text) : null;
        if (parsed == null || !parsed.getVersion().equals(text)) {
            return plain(text);
        }
        Version version = new Version(numbers(parsed), parsed.getPreRelease(), text);
        version.semver = version.isPrerelease() || version.isWide() ? null : parsed;
        return Optional.of(version);
    }

    /** As {@link #strict}, without semver4j, whose first use takes a new JVM longer than reading a whole lock does. */
    private static Optional<Version> plain(String text) {
        return loose(text).filter(version -> version.text.equals(text));
    }

    /** As people write it in tags and frontmatter: {@code v1.2-rc} is {@code 1.2.0-rc}. */
    public static Optional<Version> loose(String text) {
        Matcher parts = LOOSE.matcher(text.strip());
        return parts.regionEnd() <= LONGEST && parts.matches()
                ? Optional.of(of(numbers(parts), parts.group(4), parts.group(5)))
                : Optional.empty();
    }

    /** Any version that a repository uses, such as {@code 2026_02_23-dba3310}. It keeps its text and orders by its leading numbers. */
    public static Version verbatim(String text) {
        return plain(text).orElseGet(() -> {
            if (text.length() > LONGEST || !text.matches("[\\w.+~-]+")) {
                throw SkillException.refused("invalid-version", "`" + text + "` is not a version");
            }
            String dotted = text.replace('_', '.').replaceFirst("^\\D+", "");
            Matcher wide = LOOSE.matcher(dotted);
            return new Version(
                    dotted.matches(".*\\d{10}.*") && wide.lookingAt()
                            ? numbers(wide)
                            : numbers(requireNonNullElse(Semver.coerce(dotted), Semver.ZERO)),
                    List.of(),
                    text);
        });
    }

    private static long[] numbers(Matcher parts) {
        long[] numbers = new long[3];
        Arrays.setAll(numbers, i -> Long.parseLong(requireNonNullElse(parts.group(i + 1), "0")));
        return numbers;
    }

    private static long[] numbers(Semver semver) {
        return new long[] {semver.getMajor(), semver.getMinor(), semver.getPatch()};
    }

    public long major() {
        return numbers[0];
    }

    public long minor() {
        return numbers[1];
    }

    public long patch() {
        return numbers[2];
    }

    public boolean isPrerelease() {
        return !prerelease.isEmpty();
    }

    /** A prerelease is on its way to a release, which is the next version if it is of the kind asked for. */
    public Version next(Step step) {
        Semver next = switch (step) {
            case MAJOR -> narrowed().nextMajor();
            case MINOR -> narrowed().nextMinor();
            case PATCH -> narrowed().nextPatch();
        };
        return widened(next.getVersion(), null);
    }

    /** As semver4j can hold it: a number beyond an int is cut down, and any prerelease is {@code 0}. */
    Semver narrowed() {
        if (semver == null) {
            semver = new Semver(Math.min(major(), LARGEST) + "." + Math.min(minor(), LARGEST) + "."
                    + Math.min(patch(), LARGEST) + (isPrerelease() ? "-0" : ""));
        }
        return semver;
    }

    /** What semver4j made of {@link #narrowed}, with what was cut from each number given back unless it was reset. */
    Version widened(String made, @Nullable String prerelease) {
        long[] wide = loose(made).orElseThrow().numbers;
        for (int i = 0; i < wide.length; i++) {
            wide[i] += wide[i] == 0 ? 0 : Math.max(0, numbers[i] - LARGEST);
        }
        return of(wide, prerelease, null);
    }

    private boolean isWide() {
        return Math.max(major(), Math.max(minor(), patch())) >= LARGEST;
    }

    boolean hasNumbersOf(Version other) {
        return Arrays.equals(numbers, other.numbers);
    }

    /** As {@link #precedence}, without loading semver4j where the numbers decide. */
    int against(Version bound) {
        int order = Arrays.compare(numbers, bound.numbers);
        return order != 0 || !(isPrerelease() || bound.isPrerelease()) ? order : precedence(bound);
    }

    /** SemVer's precedence, which ignores build metadata. */
    private int precedence(Version other) {
        if (!hasNumbersOf(other) && isWide()) {
            return Arrays.compare(numbers, other.numbers);
        }
        int order = narrowed().compareTo(other.narrowed());
        for (int i = 0; order == 0 && i < Math.min(prerelease.size(), other.prerelease.size()); i++) {
            order = compareIdentifiers(prerelease.get(i), other.prerelease.get(i));
        }
        return order != 0 ? order : Integer.compare(prerelease.size(), other.prerelease.size());
    }

    /** semver4j compares digits within a word as numbers, and fails on those beyond a long. */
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
