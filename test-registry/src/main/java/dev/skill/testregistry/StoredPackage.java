package dev.skill.testregistry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.JsonValue;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A package as the registry keeps it. Nothing in it is changed in place, so readers need no lock.
 *
 * @param versions each one's metadata, in the order of publication
 * @param times when each version was published, unpublished ones too: a version that is here can never be used again
 */
record StoredPackage(
        String name,
        long changes,
        String modified,
        boolean restricted,
        List<String> owners,
        Map<String, String> tags,
        Map<String, ObjectNode> versions,
        Map<String, String> times) {
    static final String LATEST = "latest";
    private static final Pattern TAG = Pattern.compile("[A-Za-z0-9][\\w.-]{0,127}");

    static StoredPackage empty(String name, String owner) {
        return new StoredPackage(name, 0, "", false, List.of(owner), Map.of(), Map.of(), Map.of());
    }

    static ObjectNode objectOf(JsonValue value) {
        if (value.node() instanceof ObjectNode object) {
            return object;
        }
        throw value.invalid("must be an object");
    }

    String revision() {
        return changes + "-" + Integer.toHexString(modified.hashCode());
    }

    boolean isVisibleTo(Optional<String> user) {
        return !restricted || user.filter(owners::contains).isPresent();
    }

    /** This package, if the user may change it. */
    StoredPackage ownedBy(String user) {
        if (!owners.contains(user)) {
            throw new Refusal(403, "`" + user + "` is not an owner of `" + name + "`");
        }
        return this;
    }

    /** This package, if it has not changed since the client read that revision. */
    StoredPackage at(String revision) {
        if (!revision().equals(revision)) {
            throw new Refusal(409, "`" + name + "` has changed since it was read; try again");
        }
        return this;
    }

    ObjectNode metadata(String version) {
        ObjectNode metadata = versions.get(version);
        if (metadata == null) {
            throw Refusal.notFound("`" + name + "@" + version + "`");
        }
        return metadata;
    }

    /** The version that stands for the package in a search. */
    String latest() {
        String latest = tags.get(LATEST);
        return latest == null ? highest(versions.keySet()) : latest;
    }

    /** The highest release, or with none the highest prerelease. */
    static String highest(Collection<String> versions) {
        return Collections.max(
                        versions.stream().map(Version::parse).toList(),
                        Comparator.comparing((Version version) -> !version.isPrerelease())
                                .thenComparing(Comparator.naturalOrder()))
                .toString();
    }

    String fileStem(String version) {
        return unscoped() + "-" + version;
    }

    /** The file may be named with the scope, as npm proposes when it publishes. */
    String versionOfFile(String fileStem) {
        for (String prefix : List.of(unscoped() + "-", name + "-")) {
            if (fileStem.startsWith(prefix)) {
                return fileStem.substring(prefix.length());
            }
        }
        throw Refusal.notFound("`" + fileStem + ".tgz`");
    }

    private String unscoped() {
        return name.substring(name.indexOf('/') + 1);
    }

    StoredPackage changedAt(String time) {
        return new StoredPackage(name, changes + 1, time, restricted, owners, tags, versions, times);
    }

    StoredPackage withRestricted(boolean next) {
        return new StoredPackage(name, changes, modified, next, owners, tags, versions, times);
    }

    StoredPackage withOwners(List<String> next) {
        return new StoredPackage(name, changes, modified, restricted, next, tags, versions, times);
    }

    StoredPackage withVersion(String version, ObjectNode metadata, String time) {
        return new StoredPackage(
                name,
                changes,
                modified,
                restricted,
                owners,
                tags,
                plus(versions, version, metadata),
                plus(times, version, time));
    }

    StoredPackage withDeprecation(String version, String message) {
        if (metadata(version).path("deprecated").asText().equals(message)) {
            return this;
        }
        ObjectNode next = metadata(version).deepCopy();
        if (message.isEmpty()) {
            next.remove("deprecated");
        } else {
            next.put("deprecated", message);
        }
        return with(tags, plus(versions, version, next));
    }

    StoredPackage withTag(String tag, String version) {
        if (!TAG.matcher(tag).matches() || VersionRange.tryParse(tag).isPresent()) {
            throw new Refusal(400, "`" + tag + "` cannot be a tag: a tag is a word that is not a version range");
        }
        metadata(version);
        return with(plus(tags, tag, version), versions);
    }

    StoredPackage withoutTag(String tag) {
        if (tag.equals(LATEST)) {
            throw new Refusal(400, "the tag `latest` can be moved and not removed");
        }
        Map<String, String> next = new LinkedHashMap<>(tags);
        if (next.remove(tag) == null) {
            throw Refusal.notFound("the tag `" + tag + "` of `" + name + "`");
        }
        return with(next, versions);
    }

    /** Unpublishes the other versions. Their tags go, but `latest` moves to the highest that is left. */
    StoredPackage keeping(Predicate<String> kept) {
        Map<String, ObjectNode> left = new LinkedHashMap<>(versions);
        left.keySet().removeIf(kept.negate());
        Map<String, String> leftTags = new LinkedHashMap<>(tags);
        leftTags.values().retainAll(left.keySet());
        if (!left.isEmpty()) {
            leftTags.computeIfAbsent(LATEST, tag -> highest(left.keySet()));
        }
        return with(leftTags, left);
    }

    private StoredPackage with(Map<String, String> nextTags, Map<String, ObjectNode> nextVersions) {
        return new StoredPackage(name, changes, modified, restricted, owners, nextTags, nextVersions, times);
    }

    private static <V> Map<String, V> plus(Map<String, V> map, String key, V value) {
        Map<String, V> next = new LinkedHashMap<>(map);
        next.put(key, value);
        return next;
    }
}
