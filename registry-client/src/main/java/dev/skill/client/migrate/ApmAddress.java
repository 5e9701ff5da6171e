package dev.skill.client.migrate;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Percent;
import dev.skill.core.tree.TreePaths;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** apm's {@code HOST/PATH} shorthand, in which it depends on the host where the repository's name ends. */
final class ApmAddress {
    private static final String HOST = "[\\w-]+(?:\\.[\\w-]+)+(?::\\d+)?";
    private static final Pattern AZURE = Pattern.compile(
            "(?:https://)?(?:dev\\.azure\\.com/[^/]+|[\\w-]+\\.visualstudio\\.com)/[^/]+/(_git/)?[^/]+?(?:\\.git)?(/.*)?");
    private static final Pattern MARKED = Pattern.compile("(" + HOST + "/.+?)\\.git(/.*)?");
    private static final Pattern TWO_DEEP = Pattern.compile("(" + HOST + "/[^/]+/[^/]+)(/.*)?");
    private static final Pattern ENDS_AFTER_TWO = Pattern.compile(
            "(?i)([^/]*github[^/]*|[^/]*\\.ghe\\.com)/.*|.*\\.(prompt|instructions|chatmode|agent)\\.md|.*/collections/.*");

    private ApmAddress() {}

    /** {@code locked} are the entries of apm's lock, which alone can tell a subgroup from a folder. */
    static Spec spec(String written, String folder, Optional<String> ref, List<JsonValue> locked) {
        Matcher parts = AZURE.matcher(written);
        if (parts.matches()) {
            String repository = written.substring(0, parts.start(2) < 0 ? written.length() : parts.start(2))
                    .replaceFirst("^https://", "")
                    .replaceFirst("(?:/_git)?/([^/]+?)(\\.git)?$", "/_git/$1");
            return at(Percent.encode(Percent.decode(repository), "/"), parts.group(2), folder, ref);
        }
        if (parts.usePattern(MARKED).matches()) {
            return at(parts.group(1) + ".git", parts.group(2), folder, ref);
        }
        if (!parts.usePattern(TWO_DEEP).matches()) {
            return Inventory.git(written, folder, ref);
        }
        String repository = locked.stream()
                .filter(entry ->
                        TreePaths.join(repository(entry), folder(entry)).equalsIgnoreCase(written))
                .findFirst()
                .map(entry -> written.substring(0, repository(entry).length()))
                .orElse(ENDS_AFTER_TWO.matcher(written).matches() ? parts.group(1) : written);
        return at(repository + ".git", written.substring(repository.length()), folder, ref);
    }

    /** The repository of an entry of the lock, with its host if the lock states one. */
    static String repository(JsonValue entry) {
        String repository = entry.get("repo_url").optionalString().orElse("");
        String port =
                entry.get("port").optionalString().map(number -> ":" + number).orElse("");
        return entry.get("host")
                .optionalString()
                .filter(host -> !repository.contains(":") && !repository.startsWith(host + "/"))
                .map(host -> host + port + "/"
                        // The older Azure DevOps host has the organisation in its name, and the lock repeats it.
                        + (host.endsWith(".visualstudio.com")
                                ? repository.replaceFirst("^[^/]+/(?=.*/)", "")
                                : repository))
                .orElse(repository);
    }

    static String folder(JsonValue entry) {
        return TreePaths.normalize(entry.get("virtual_path").optionalString().orElse(""));
    }

    /** Whether the entry of the lock is about this spec. The lock names a repository without its scheme, and often without its host. */
    static boolean locks(JsonValue entry, Spec spec) {
        return spec.origin() instanceof GitOrigin git
                && git.path().equals(folder(entry))
                && !repository(entry).isEmpty()
                && bare(git.url()).endsWith(bare(repository(entry).replaceFirst("^" + HOST + "/", "")));
    }

    private static String bare(String repository) {
        String path = Percent.decode(repository).replaceFirst("^[\\w+]+:/+", "").replaceFirst("\\.git$", "");
        return "/" + path.replace("/_git/", "/").replace(':', '/').toLowerCase(Locale.ROOT);
    }

    private static Spec at(String repository, @Nullable String rest, String folder, Optional<String> ref) {
        String inner = requireNonNullElse(rest, "").replaceFirst("^/+", "");
        return Inventory.git("https://" + repository, TreePaths.normalize(TreePaths.join(inner, folder)), ref);
    }
}
