package dev.skill.client.maven;

import dev.skill.core.SkillException;
import dev.skill.core.spec.Selector;
import dev.skill.core.version.Version;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.aether.util.version.GenericVersionScheme;
import org.eclipse.aether.version.InvalidVersionSpecificationException;
import org.eclipse.aether.version.VersionConstraint;
import org.eclipse.aether.version.VersionScheme;

/**
 * Which of a repository's versions a selector means.
 *
 * <p>A plain version in a POM is only a wish, which Maven overrules when two are in conflict. It is written {@code 1.2+}
 * here: that version, or the nearest newer one that suits everyone.
 */
final class MavenVersions {
    private static final String OR_NEWER = "+";
    private static final Pattern USABLE = Pattern.compile("\\w[\\w.+~-]{0,200}");
    private static final Pattern DATED = Pattern.compile("(\\d{4}_\\d\\d_\\d\\d)-\\p{XDigit}+");
    private static final Pattern UNSTABLE = Pattern.compile(
            "(?i).*[\\d.-]((alpha|beta|milestone|rc|cr|preview|pre|ea|dev|next|canary|snapshot)([\\d.-].*)?|[abm]\\d{1,3})");
    private static final VersionScheme SCHEME = new GenericVersionScheme();

    private MavenVersions() {}

    /** The one version that the selector names, if it is no range. */
    static Optional<String> exact(Selector selector) {
        return selector instanceof Selector.Ref ref
                        && !isRange(ref.name())
                        && !ref.name().endsWith(OR_NEWER)
                        && !isNewest(ref.name())
                ? Optional.of(ref.name())
                : Optional.empty();
    }

    /** The version that a selector such as {@code 1.2+} wishes for. */
    static Optional<String> desired(Selector selector) {
        return selector instanceof Selector.Ref ref && ref.name().endsWith(OR_NEWER)
                ? Optional.of(ref.name().substring(0, ref.name().length() - 1))
                : Optional.empty();
    }

    static Selector fromPom(String version) {
        return new Selector.Ref(isRange(version) || isNewest(version) ? version : version + OR_NEWER);
    }

    static String toPom(Selector selector) {
        return selector instanceof Selector.Ref ref && !isNewest(ref.name())
                ? desired(ref).orElse(ref.name())
                : "[0,)";
    }

    static boolean isSnapshot(String version) {
        return version.endsWith("-SNAPSHOT");
    }

    /** Those of the {@code published} versions that match, the most wanted first. Snapshots must be asked for. */
    static List<String> matching(Selector selector, List<String> published) {
        Optional<String> desired = desired(selector);
        Predicate<String> admits = version -> true;
        if (desired.isPresent()) {
            admits = version -> version.equals(desired.get()) || compare(version, desired.get(), published) > 0;
        } else if (selector instanceof Selector.InRange in) {
            admits = version -> in.range().contains(Version.verbatim(version));
        } else if (isRange(selector.toString())) {
            VersionConstraint range = constraint(selector.toString());
            admits = version -> range.containsVersion(parse(version));
        }
        Comparator<String> oldestFirst = (a, b) -> compare(a, b, published);
        return published.stream()
                .filter(version -> USABLE.matcher(version).matches()
                        && (!isSnapshot(version) || selector.toString().contains("SNAPSHOT")))
                .filter(admits)
                .sorted(Comparator.comparing((String version) -> !desired.equals(Optional.of(version)))
                        .thenComparing(version -> !DATED.matcher(version).matches()
                                && UNSTABLE.matcher(version).matches())
                        .thenComparing(desired.isPresent() ? oldestFirst : oldestFirst.reversed()))
                .toList();
    }

    /** Two SkillsJars of one day differ only in a commit id, so the order of publication decides between them. */
    private static int compare(String a, String b, List<String> published) {
        int order = parse(withoutCommit(a)).compareTo(parse(withoutCommit(b)));
        return order != 0 ? order : Integer.compare(published.indexOf(a), published.indexOf(b));
    }

    private static String withoutCommit(String version) {
        Matcher dated = DATED.matcher(version);
        return dated.matches() ? dated.group(1) : version;
    }

    private static boolean isRange(String text) {
        return text.startsWith("[") || text.startsWith("(");
    }

    private static boolean isNewest(String text) {
        return text.equalsIgnoreCase("latest") || text.equals("RELEASE");
    }

    private static org.eclipse.aether.version.Version parse(String version) {
        try {
            return SCHEME.parseVersion(version);
        } catch (InvalidVersionSpecificationException e) {
            throw SkillException.refused("invalid-version", "`" + version + "` is not a version")
                    .causedBy(e);
        }
    }

    private static VersionConstraint constraint(String range) {
        try {
            return SCHEME.parseVersionConstraint(range);
        } catch (InvalidVersionSpecificationException e) {
            throw SkillException.refused("invalid-range", "`" + range + "` is not a Maven range such as `[1.0,2.0)`")
                    .causedBy(e);
        }
    }
}
