package dev.skill.core.spec;

import dev.skill.core.SkillException;
import dev.skill.core.text.Printable;
import dev.skill.core.version.VersionRange;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads every spelling of a spec. */
public final class SpecParser {
    private static final int LONGEST = 4096;
    private static final Pattern TAG = Pattern.compile("[A-Za-z][\\w.-]*");
    private static final Pattern PATH = Pattern.compile("(\\.\\.?|~)([/\\\\].*)?|/.*|[A-Za-z]:[/\\\\].*");
    private static final Pattern CREDENTIALS =
            Pattern.compile("(?i)^((?:git\\+)?(?:https?://[^/]*|[a-z]+://[^/:@]*:[^/]*))@");

    /** The origins that a prefix announces. Paths, repositories and sites are known by their shape, as people paste them. */
    private static final List<Scheme> SCHEMES = List.of(
            new Scheme(NpmOrigin.SCHEME, NpmOrigin::parse),
            new Scheme(MavenOrigin.SCHEME, MavenOrigin::parse),
            new Scheme(PluginOrigin.SCHEME, PluginOrigin::parse),
            new Scheme(ClawHubOrigin.SCHEME, ClawHubOrigin::parse));

    private SpecParser() {}

    private record Scheme(String prefix, Function<String, Spec> parser) {}

    /** A spec, and the skill that {@code owner/repo@name} picks. */
    public record Parsed(Spec spec, Optional<String> skill) {
        Parsed(Spec spec) {
            this(spec, Optional.empty());
        }
    }

    public static Parsed parse(String written) {
        String text = written.strip();
        Matcher credentials = CREDENTIALS.matcher(text.substring(0, Math.min(text.length(), LONGEST)));
        if (credentials.lookingAt()) {
            throw invalid(
                            text.substring(0, text.indexOf("//") + 2) + "***" + text.substring(credentials.end(1)),
                            "it holds credentials, which would be committed")
                    .hint("leave them out of the URL, and give them to git's credential helper");
        }
        if (text.isEmpty() || text.length() > LONGEST || text.codePoints().anyMatch(Printable::isHidden)) {
            throw invalid(
                    text.substring(0, Math.min(text.length(), 80)),
                    "it is empty, too long, or holds control characters");
        }
        for (Scheme scheme : SCHEMES) {
            if (text.startsWith(scheme.prefix())) {
                return new Parsed(scheme.parser().apply(text));
            }
        }
        if (isPath(text)) {
            return new Parsed(LocalOrigin.parse(text));
        }
        return GitSpecs.parse(text).orElseGet(() -> {
            if (text.startsWith("file:")) {
                return new Parsed(LocalOrigin.parse(text));
            }
            return new Parsed(text.matches("(?i)https?://.*") ? WebOrigin.parse(text) : NpmOrigin.parse(text));
        });
    }

    /** Whether the text starts as some origin's canonical text does. */
    public static boolean startsAsOrigin(String text) {
        return SCHEMES.stream().anyMatch(scheme -> text.startsWith(scheme.prefix()))
                || text.matches("(github:|gitlab:|git\\+|git://|[\\w.-]+@|file:|https?://|@builtin/).*");
    }

    /** Reads a manifest's entry, where a bare range or tag means the registry's package of that name. */
    public static Parsed parseEntry(PackageName name, String written) {
        String text = written.strip();
        boolean bare = VersionRange.tryParse(text).isPresent()
                || (TAG.matcher(text).matches() && !LocalOrigin.isArchive(text));
        if (!bare
                && !text.contains(":")
                && !text.contains("/")
                && !text.startsWith(".")
                && !LocalOrigin.isArchive(text)) {
            throw invalid(text, "it is not a version range, a tag or an address");
        }
        return bare ? new Parsed(new Spec(NpmOrigin.named(name), selector(text, text))) : parse(text);
    }

    static SkillException invalid(String text, String cause) {
        return SkillException.refused("invalid-spec", "`" + text + "` is not a source: " + cause);
    }

    /** A {@code file://} URL is left open, since it may be a repository's. */
    private static boolean isPath(String text) {
        return PATH.matcher(text).matches()
                || (text.startsWith("file:") && !text.startsWith("file://"))
                || (text.matches("[^:@#]*") && LocalOrigin.isArchive(text) && !text.endsWith(".skill"));
    }

    /** Reads the range or tag that may follow a name in the spec {@code whole}. */
    static Selector selector(@Nullable String text, String whole) {
        if (text == null) {
            return Selector.DEFAULT;
        }
        Optional<VersionRange> range = VersionRange.tryParse(text);
        if (range.isPresent()) {
            return new Selector.InRange(range.get());
        }
        if (!TAG.matcher(text).matches()) {
            throw invalid(whole, "`" + text + "` is neither a version range nor a tag");
        }
        return new Selector.Ref(text);
    }
}
