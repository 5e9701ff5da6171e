package dev.skill.core.spec;

import dev.skill.core.SkillException;
import dev.skill.core.text.Printable;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.VersionRange;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads every spelling of a spec. */
public final class SpecParser {
    private static final int LONGEST = 4096;
    private static final Pattern TAG = Pattern.compile("[A-Za-z][\\w.-]*");
    private static final Pattern PATH = Pattern.compile("(\\.\\.?|~)([/\\\\].*)?|/.*|[A-Za-z]:[/\\\\].*");
    private static final Pattern MAVEN =
            Pattern.compile("maven:(\\w[\\w.-]*):(\\w[\\w.-]*)(?::([\\w.+~,()\\[\\] -]+))?");
    private static final Pattern CLAWHUB = Pattern.compile("clawhub:(?:@?(\\w[\\w.-]*)/)?(\\w[\\w.-]*)(?:@(.+))?");
    private static final Pattern CREDENTIALS =
            Pattern.compile("(?i)^((?:git\\+)?(?:https?://[^/]*|[a-z]+://[^/:@]*:[^/]*))@");

    private SpecParser() {}

    /** A spec, and the skill that {@code owner/repo@name} picks. */
    public record Parsed(Spec spec, Optional<String> skill) {}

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
        if (PATH.matcher(text).matches()) {
            return plain(local(text), Selector.DEFAULT);
        }
        if (text.startsWith("maven:")) {
            return maven(text);
        }
        if (text.startsWith("clawhub:")) {
            return clawHub(text);
        }
        if (!text.contains(":")
                && !text.contains("@")
                && !text.contains("#")
                && Origin.Local.isArchive(text)
                && !text.endsWith(".skill")) {
            return plain(local(text), Selector.DEFAULT);
        }
        return GitSpecs.parse(text).orElseGet(() -> {
            if (text.startsWith("file:")) {
                return plain(local(text.replaceFirst("^file:(//(?=/))?", "")), Selector.DEFAULT);
            }
            return text.matches("(?i)https?://.*") ? web(text) : registry(text);
        });
    }

    /** Reads a manifest's entry, where a bare range or tag means the registry's package of that name. */
    public static Parsed parseEntry(PackageName name, String written) {
        String text = written.strip();
        boolean bare = VersionRange.tryParse(text).isPresent()
                || (TAG.matcher(text).matches() && !Origin.Local.isArchive(text));
        if (!bare
                && !text.contains(":")
                && !text.contains("/")
                && !text.startsWith(".")
                && !Origin.Local.isArchive(text)) {
            throw invalid(text, "it is not a version range, a tag or an address");
        }
        return bare ? plain(registryOrigin(name), selector(text, text)) : parse(text);
    }

    static Origin registryOrigin(PackageName name) {
        return name.isBuiltin() ? new Origin.Builtin(name) : new Origin.Npm(name);
    }

    static SkillException invalid(String text, String cause) {
        return SkillException.refused("invalid-spec", "`" + text + "` is not a source: " + cause);
    }

    private static Origin local(String path) {
        String slashed = path.replace('\\', '/');
        if (slashed.isEmpty()) {
            throw invalid("file:", "the path is missing");
        }
        String normal = TreePaths.normalize(slashed);
        return new Origin.Local(slashed.startsWith("/") ? "/" + normal : normal.isEmpty() ? "." : normal);
    }

    private static Parsed maven(String text) {
        Matcher parts = MAVEN.matcher(text);
        if (!parts.matches() || text.contains("..")) {
            throw invalid(text, "expected `maven:group:artifact[:version]`");
        }
        return plain(
                new Origin.Maven(parts.group(1), parts.group(2)),
                parts.group(3) == null ? Selector.DEFAULT : new Selector.Ref(parts.group(3)));
    }

    private static Parsed clawHub(String text) {
        Matcher parts = CLAWHUB.matcher(text);
        if (!parts.matches()) {
            throw invalid(text, "expected `clawhub:[owner/]slug[@range]`");
        }
        return plain(
                new Origin.ClawHub(parts.group(1), parts.group(2)),
                parts.group(3) == null ? Selector.DEFAULT : selector(parts.group(3), text));
    }

    private static Parsed web(String text) {
        try {
            URI url = new URI(text.replaceFirst("#.*", "").replace(" ", "%20"));
            if (url.getHost() == null) {
                throw invalid(text, "it names no host");
            }
            return plain(new Origin.Web(url), Selector.DEFAULT);
        } catch (URISyntaxException e) {
            throw invalid(text, e.getReason()).causedBy(e);
        }
    }

    private static Parsed registry(String text) {
        String rest = text.startsWith("npm:") ? text.substring(4) : text;
        int at = rest.indexOf('@', 1);
        String name = at < 0 ? rest : rest.substring(0, at);
        if (!PackageName.isValid(name)) {
            throw invalid(text, "it is not a package name, a repository, a URL or a path")
                    .hint("write `name@range`, `owner/repo#ref`, `https://…` or `./folder`");
        }
        return plain(
                registryOrigin(new PackageName(name)),
                at < 0 ? Selector.DEFAULT : selector(rest.substring(at + 1), text));
    }

    private static Selector selector(String text, String whole) {
        Optional<VersionRange> range = VersionRange.tryParse(text);
        if (range.isPresent()) {
            return new Selector.InRange(range.get());
        }
        if (!TAG.matcher(text).matches()) {
            throw invalid(whole, "`" + text + "` is neither a version range nor a tag");
        }
        return new Selector.Ref(text);
    }

    private static Parsed plain(Origin origin, Selector selector) {
        return new Parsed(new Spec(origin, selector), Optional.empty());
    }
}
