package dev.skill.audit.sbom;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Percent;
import dev.skill.lockfile.Release;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names a release as a package URL (purl). A source that has no purl type of its own is {@code generic}. */
final class PackageUrls {
    private static final Pattern FORGE = Pattern.compile(
            "(?i)(?:(?:https|ssh)://(?:git@)?|git@)(?:(github)\\.com|(bitbucket)\\.org)[/:]([^/]+/[^/]+?)(?:\\.git)?/?");
    private static final Pattern SCP_STYLE = Pattern.compile("([^/:]+):(?!//)/?(.*)");

    private PackageUrls() {}

    static String of(PackageName name, Release release) {
        Origin origin = release.origin();
        String version = "@" + encode(release.version().toString(), "");
        if (origin instanceof Origin.Npm npm) {
            return "pkg:npm/" + encode(npm.name().text(), "/") + version;
        }
        if (origin instanceof Origin.Maven maven) {
            return "pkg:maven/" + encode(maven.group() + "/" + maven.artifact(), "/") + version;
        }
        if (origin instanceof Origin.ClawHub hub) {
            String owner = hub.owner() == null ? "" : hub.owner() + "/";
            return "pkg:generic/clawhub/" + encode(owner + hub.slug(), "/") + version;
        }
        String generic = "pkg:generic/" + encode(name.text(), "/") + version;
        if (origin instanceof Origin.Git git) {
            String folder = git.path().isEmpty() ? "" : "#" + encode(git.path(), "/");
            Matcher forge = FORGE.matcher(git.url());
            if (forge.matches()) {
                String path = requireNonNullElse(forge.group(1), forge.group(2)) + "/" + forge.group(3);
                return "pkg:" + encode(path.toLowerCase(Locale.ROOT), "/") + "@" + release.revision() + folder;
            }
            return generic + "?vcs_url=" + encode("git+" + asUrl(git) + "@" + release.revision(), "") + folder;
        }
        return origin instanceof Origin.Web web
                ? generic + "?download_url=" + encode(web.url().toString(), "")
                : generic;
    }

    /** The repository's address as a valid URL, which {@code git@host:path} is not. */
    static String repository(Origin.Git git) {
        return encode(asUrl(git).replaceAll("%(?!\\p{XDigit}{2})", "%25"), "/@%+[]");
    }

    private static String asUrl(Origin.Git git) {
        Matcher scp = SCP_STYLE.matcher(git.url());
        return scp.matches() ? "ssh://" + scp.group(1) + "/" + scp.group(2) : git.url();
    }

    /** A purl never escapes a colon. */
    private static String encode(String text, String kept) {
        return Percent.encode(text, ":" + kept);
    }
}
