package dev.skill.client.git;

import dev.skill.core.version.Version;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A repository's branches and tags, as {@code git ls-remote} lists them, each with its commit. */
record RemoteRefs(Map<String, String> commits) {
    private static final String TAGS = "refs/tags/";
    private static final Pattern LINE = Pattern.compile("([0-9a-f]{40}|[0-9a-f]{64})\t(\\S+?)(\\^\\{})?");

    static RemoteRefs parse(String listing) {
        Map<String, String> commits = new TreeMap<>();
        // An annotated tag is followed by the commit that it points to, which replaces it.
        listing.lines()
                .map(LINE::matcher)
                .filter(Matcher::matches)
                .forEach(line -> commits.put(line.group(2), line.group(1)));
        return new RemoteRefs(commits);
    }

    /** As in git, a tag wins over a branch of the same name. */
    Optional<String> commitOf(String ref) {
        return Stream.of(ref, TAGS + ref, "refs/heads/" + ref)
                .filter(commits::containsKey)
                .findFirst()
                .map(commits::get);
    }

    /** The one listed commit that starts with these digits. */
    Optional<String> commitStartingWith(String digits) {
        List<String> found = commits.values().stream()
                .filter(commit -> commit.startsWith(digits))
                .distinct()
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    List<String> names() {
        return commits.keySet().stream()
                .map(ref -> ref.replaceFirst("^refs/(heads|tags)/", ""))
                .toList();
    }

    /** The commit of each version, newest first. A package with tags of its own, as in a monorepo, has only those. */
    SortedMap<Version, String> versions(String packageName) {
        SortedMap<Version, String> shared = new TreeMap<>(Comparator.reverseOrder());
        SortedMap<Version, String> own = new TreeMap<>(Comparator.reverseOrder());
        // In name order `v1.2.0` follows `v1.2`, and so replaces it.
        commits.forEach((ref, commit) -> {
            if (ref.startsWith(TAGS)) {
                String tag = ref.substring(TAGS.length());
                versionOf(tag, packageName)
                        .ifPresent(version -> (Version.loose(tag).isPresent() ? shared : own).put(version, commit));
            }
        });
        return own.isEmpty() ? shared : own;
    }

    /** What a tag such as {@code v1.2.3}, {@code NAME@1.2.3} or {@code NAME--v1.2.3} says; {@code v1} is a moving tag and says nothing. */
    Optional<Version> versionOf(String tag, String packageName) {
        String bare = tag.replaceFirst("^(@[^/]+/)?" + Pattern.quote(packageName) + "(--|[-@/])", "");
        return commits.containsKey(TAGS + tag) && bare.contains(".") ? Version.loose(bare) : Optional.empty();
    }
}
