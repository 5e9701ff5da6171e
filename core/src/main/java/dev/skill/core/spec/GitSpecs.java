package dev.skill.core.spec;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.text.Percent;
import dev.skill.core.text.Printable;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.VersionRange;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The spellings of a git source. A folder within a repository follows {@code owner/repo} on GitHub, and {@code //} or
 * {@code .git/} elsewhere.
 *
 * <p>A browser URL does not show where its branch ends and its folder starts. Both are kept as the ref, and the git
 * source splits them against the repository's real refs.
 */
final class GitSpecs {
    private static final String GITHUB = "https://github.com/";
    private static final String GITLAB = "https://gitlab.com/";
    private static final String REPOSITORY = "(\\w[\\w.-]*)/([\\w.-]+?)(?:\\.git)?";
    private static final Pattern SHORTHAND =
            Pattern.compile("(?:github:|(?:www\\.)?github\\.com/)?" + REPOSITORY + "(?:/([^@]*))?(?:@(.+))?");
    private static final Pattern GITHUB_URL = Pattern.compile("(?i)(?:git\\+)?https?://(?:www\\.)?github\\.com/"
            + REPOSITORY + "(?:/(?:(?:tree|blob|commit|releases/tag)/([^?]+)|/([^?]+))?)?(?:\\?.*)?");
    private static final Pattern GITLAB_PAGE =
            Pattern.compile("(https?://[^/]+/[^?]+?)/-/(?:tree|blob|commit|tags)/([^?]+)(?:\\?.*)?");
    private static final Pattern GITLAB_PROJECT = Pattern.compile(
            "(?:gitlab:|https://gitlab\\.com/)(?!.*/-/)(\\w[\\w.-]*/[\\w./-]+?)(?:\\.git)?(?://([^@]+)|/)?(?:@(.+))?");
    private static final Pattern AZURE = Pattern.compile("(https://[^?]+/_git/[^/?]+)(?:\\?(.*))?");
    private static final Pattern URL = Pattern.compile("(git\\+)?((https?|ssh|git|file)://(?!-)[^/]*)(/.+)");
    private static final Pattern SCP = Pattern.compile("(?:git\\+ssh://)?(\\w[\\w.-]*@\\w[\\w.-]*:)(?!\\d+/|-)(.+)");
    private static final Pattern PICK = Pattern.compile("(.*)@((?!v\\d)\\p{L}[^@/]*)");
    private static final Pattern BAD_REF = Pattern.compile("^[-/]|[:?*\\[\\\\^~]|\\.\\.|@\\{");

    private GitSpecs() {}

    /** Refuses an address so odd that its canonical text, which the lock holds, would mean another. */
    static Optional<SpecParser.Parsed> parse(String text) {
        Optional<SpecParser.Parsed> parsed = read(text);
        parsed.map(SpecParser.Parsed::spec).ifPresent(spec -> {
            String canonical = spec.toString();
            if (!canonical.equals(text)
                    && !(canonical.equals(canonical.strip())
                            && read(canonical).map(SpecParser.Parsed::spec).equals(Optional.of(spec)))) {
                throw SpecParser.invalid(text, "it is not clear where its repository ends");
            }
        });
        return parsed;
    }

    private static Optional<SpecParser.Parsed> read(String text) {
        int hash = text.indexOf('#');
        String address = hash < 0 ? text : text.substring(0, hash);
        return locate(address).map(found -> {
            String fragment = hash < 0 ? "" : text.substring(hash + 1);
            String skill = found.skill();
            Matcher pick = PICK.matcher(fragment);
            if (pick.matches()) {
                fragment = pick.group(1);
                skill = pick.group(2);
            }
            String path = folder(requireNonNullElse(found.path(), ""), text);
            // After a page's address, the fragment is an anchor in that page.
            String ref = found.pageRef() != null
                    ? folder(Percent.decode(found.pageRef()), text)
                    : fragment.equals("readme") && address.startsWith("http") ? "" : Percent.decode(fragment);
            return new SpecParser.Parsed(
                    new Spec(new GitOrigin(found.url(), path), selector(ref, text)), Optional.ofNullable(skill));
        });
    }

    static String text(GitOrigin git) {
        String url = git.url();
        String suffix = git.path().isEmpty() ? "" : "//" + git.path();
        if (url.endsWith(".git") && !git.path().contains("@")) {
            if (url.startsWith(GITHUB)) {
                return "github:" + url.substring(GITHUB.length(), url.length() - 4) + suffix.replaceFirst("/", "");
            }
            if (url.startsWith(GITLAB)) {
                return "gitlab:" + url.substring(GITLAB.length(), url.length() - 4) + suffix;
            }
        }
        return (url.matches("(https?|ssh|file)://.*") ? "git+" : "") + url + suffix;
    }

    static String fragment(Selector selector) {
        if (selector instanceof Selector.InRange) {
            return "semver:" + selector;
        }
        String escaped = selector.toString().replace("%", "%25");
        return PICK.matcher(escaped).matches() ? escaped.replace("@", "%40") : escaped;
    }

    private record Located(
            String url,
            @Nullable String path,
            @Nullable String pageRef,
            @Nullable String skill) {}

    private static Optional<Located> locate(String address) {
        Matcher m = GITHUB_URL.matcher(address);
        if (m.matches()) {
            return Optional.of(
                    new Located(GITHUB + m.group(1) + "/" + m.group(2) + ".git", m.group(4), m.group(3), null));
        }
        if (m.usePattern(GITLAB_PAGE).matches()) {
            return Optional.of(new Located(m.group(1) + ".git", null, m.group(2), null));
        }
        if (m.usePattern(GITLAB_PROJECT).matches()) {
            return Optional.of(new Located(GITLAB + m.group(1) + ".git", m.group(2), null, m.group(3)));
        }
        if (m.usePattern(AZURE).matches()) {
            String query = requireNonNullElse(m.group(2), "");
            return Optional.of(
                    new Located(m.group(1), parameter(query, "path="), parameter(query, "version=G[BTC]"), null));
        }
        if (m.usePattern(SCP).matches()) {
            return Optional.of(split(m.group(1), m.group(2)));
        }
        if (m.usePattern(URL).matches()) {
            boolean git = m.group(1) != null
                    || m.group(3).equals("ssh")
                    || m.group(3).equals("git")
                    || m.group(4).matches(".*\\.git([/@].*)?");
            return git ? Optional.of(split(m.group(2), m.group(4))) : Optional.empty();
        }
        return m.usePattern(SHORTHAND).matches()
                ? Optional.of(
                        new Located(GITHUB + m.group(1) + "/" + m.group(2) + ".git", m.group(3), null, m.group(4)))
                : Optional.empty();
    }

    private static Located split(String host, String written) {
        Matcher pick = Pattern.compile("(.*\\.git)@([^@/]+)").matcher(written);
        String rest = pick.matches() ? pick.group(1) : written;
        int slashes = rest.indexOf("//", 1);
        int end = slashes >= 0 ? slashes : rest.contains(".git/") ? rest.lastIndexOf(".git/") + 4 : rest.length();
        return new Located(
                host + rest.substring(0, end).replaceFirst("(?<=.)/+$", ""),
                rest.substring(end),
                null,
                pick.matches() ? pick.group(2) : null);
    }

    private static @Nullable String parameter(String query, String key) {
        Matcher value = Pattern.compile("(?:^|&)" + key + "([^&]*)").matcher(query);
        return value.find() ? Percent.decode(value.group(1)) : null;
    }

    private static String folder(String path, String whole) {
        if (List.of(path.split("/")).contains("..")) {
            throw SpecParser.invalid(whole, "its folder holds `..`");
        }
        return SkillFiles.folderMeantBy(TreePaths.normalize(path));
    }

    private static Selector selector(String ref, String whole) {
        if (ref.isEmpty()) {
            return Selector.DEFAULT;
        }
        if (ref.startsWith("semver:")) {
            return Selector.range(ref.substring("semver:".length()));
        }
        if (BAD_REF.matcher(ref).find() || ref.codePoints().anyMatch(Printable::isHidden)) {
            SkillException error = SpecParser.invalid(whole, "`" + ref + "` is not a branch, a tag or a commit");
            throw VersionRange.tryParse(ref).isPresent()
                    ? error.hint("for a range over tags, write `#semver:" + ref + "`")
                    : error;
        }
        return new Selector.Ref(ref);
    }
}
