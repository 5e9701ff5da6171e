package dev.skill.core.spec;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A folder of a git repository. {@link GitSpecs} has its spellings.
 *
 * @param url what git is given
 * @param path the folder; empty for the root
 */
public record GitOrigin(String url, String path) implements Origin {
    private static final Pattern COMMIT = Pattern.compile("[0-9a-f]{40}|[0-9a-f]{64}");
    private static final String VERSION_IN_TAG = "(.*?(?:^|[-@/])[vV]?)(\\d+\\.\\d[\\w.+-]*)";
    private static final String FORGE =
            "(?i)(?:(?:https|ssh)://(?:git@)?|git@)(?:(github)\\.com|(bitbucket)\\.org)[/:]([^/]+/[^/]+?)(?:\\.git)?/?";

    /** Whether the text is a commit's whole id, in SHA-1 or SHA-256. */
    public static boolean isCommit(String text) {
        return COMMIT.matcher(text).matches();
    }

    public GitOrigin at(String folder) {
        return new GitOrigin(url, folder);
    }

    /** A folder of this folder. */
    public GitOrigin below(String folder) {
        return at(TreePaths.join(path, folder));
    }

    @Override
    public PackageName defaultName() {
        return PackageName.derivedFrom(TreePaths.name(
                path.isEmpty() ? url.replaceFirst("/?\\.git$", "").replace(':', '/') : path));
    }

    @Override
    public boolean isOnThisMachine() {
        return url.startsWith("file://");
    }

    @Override
    public boolean pinsCommits() {
        return true;
    }

    @Override
    public String spell(Selector selector) {
        return this + "#" + GitSpecs.fragment(selector);
    }

    /** A ref of that very name wins, so that the branch {@code 1.x} is not taken for a range. */
    @Override
    public List<Selector> readings(String written) {
        Selector ref = new Selector.Ref(written);
        return VersionRange.tryParse(written).isPresent() ? List.of(ref, Selector.range(written)) : List.of(ref);
    }

    /** The end of a browser URL's ref may have turned out to be a folder. */
    @Override
    public List<Selector> selectorsToSave(Spec asked, Version found) {
        if (!(asked.origin() instanceof GitOrigin outer && asked.selector() instanceof Selector.Ref ref)) {
            return List.of(asked.selector());
        }
        int moved = TreePaths.depth(path) - TreePaths.depth(outer.path);
        List<String> parts = List.of(ref.name().split("/"));
        return List.of(new Selector.Ref(String.join("/", parts.subList(0, parts.size() - moved))));
    }

    @Override
    public Optional<Selector> unconstrained(Selector selector, List<Version> allowed) {
        return selector instanceof Selector.InRange
                        || tagPrefix(selector, allowed).isPresent()
                ? Optional.of(Selector.range("*"))
                : Optional.empty();
    }

    /** A repository may have changed how it spells its tags, and an exact range finds a tag in any spelling. */
    @Override
    public List<Selector> movedUp(Selector.Ref word, List<Version> allowed, Version newest, boolean admitted) {
        return admitted
                ? List.of(word)
                : List.of(
                        new Selector.Ref(tagPrefix(word, allowed).orElseThrow() + newest),
                        Selector.range(newest.toString()));
    }

    /** What comes before the version, if the selector names a tag such as {@code v1.2.0} or {@code review@1.2.0}. */
    private static Optional<String> tagPrefix(Selector selector, List<Version> tagged) {
        Matcher tag = Pattern.compile(VERSION_IN_TAG).matcher(selector.toString());
        return tag.matches()
                ? Version.loose(tag.group(2)).filter(tagged::contains).map(version -> tag.group(1))
                : Optional.empty();
    }

    /** A browser URL's folder is known only once its ref is. */
    @Override
    public boolean leadsTo(Origin found) {
        return equals(found) || folderOf(found).isPresent();
    }

    /** A range is about tags, and a branch's version is only what its files claim. */
    @Override
    public boolean hasComparableVersion(Collection<String> requested) {
        return requested.stream().anyMatch(spec -> spec.contains("#semver:"));
    }

    @Override
    public String revisionField() {
        return "commit";
    }

    @Override
    public String readRevision(JsonValue field) {
        if (!isCommit(field.string())) {
            throw field.invalid("must be a whole commit id");
        }
        return field.string();
    }

    @Override
    public Optional<Spec> innerPackage(String folder, @Nullable String revision) {
        return Optional.of(new Spec(below(folder), new Selector.Ref(requireNonNull(revision))));
    }

    @Override
    public Optional<String> folderOf(Origin inner) {
        return inner instanceof GitOrigin git && git.url.equals(url)
                ? LocalOrigin.between(path, git.path)
                : Optional.empty();
    }

    @Override
    public String packageUrl(PackageName installedAs, Version version, @Nullable String revision) {
        String folder = path.isEmpty() ? "" : "#" + PackageUrls.encode(path, "/");
        Matcher forge = Pattern.compile(FORGE).matcher(url);
        if (forge.matches()) {
            String type = requireNonNullElse(forge.group(1), forge.group(2)).toLowerCase(Locale.ROOT);
            return PackageUrls.of(type, forge.group(3).toLowerCase(Locale.ROOT), requireNonNull(revision)) + folder;
        }
        return PackageUrls.of("generic", installedAs.text(), version) + "?vcs_url="
                + PackageUrls.encode("git+" + asUrl() + "@" + revision, "") + folder;
    }

    @Override
    public Optional<String> repositoryUrl() {
        return Optional.of(PackageUrls.encode(asUrl().replaceAll("%(?!\\p{XDigit}{2})", "%25"), "/@%+[]"));
    }

    /** {@code git@host:path} is no URL. */
    private String asUrl() {
        return url.replaceFirst("^([^/:]+):(?!//)/?", "ssh://$1/");
    }

    @Override
    public String toString() {
        return GitSpecs.text(this);
    }
}
