package dev.skill.checks.hooks;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.files.Repository;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * A project at one moment, from which to tell what has changed since.
 *
 * @param marks for each file of the {@link Worktree.Listing}: its size and time, then a space and its hash if it has one
 */
record WorktreeState(Instant time, Optional<String> head, Map<String, String> marks) {
    private static final int MOST_HASHED_FILES = 2000;
    private static final long MOST_HASHED_BYTES = 1 << 20;
    private static final long MOST_SAVED_BYTES = 64 << 20;
    private static final String GONE = "gone";

    /** Hashes show that a file which was stashed and restored, or only touched, is the same. What is hashed is saved too. */
    static WorktreeState of(Worktree worktree, SavedFiles saved) {
        Instant time = Instant.now();
        List<String> files = worktree.listing().files();
        Map<String, String> marks = new TreeMap<>();
        long room = MOST_SAVED_BYTES;
        for (String name : files) {
            Path file = worktree.root().resolve(name);
            String hash = files.size() <= MOST_HASHED_FILES ? hash(file) : "";
            marks.put(name, stamp(file) + hash);
            if (!hash.isEmpty() && room > 0) {
                room -= file.toFile().length();
                saved.save(hash.strip(), Content.of(file));
            }
        }
        return new WorktreeState(time, worktree.head(), marks);
    }

    static WorktreeState fromJson(JsonValue json) {
        return new WorktreeState(
                Instant.ofEpochMilli(json.get("time").integer(0)),
                json.get("head").optionalString(),
                json.get("marks").stringMap());
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object().put("time", time.toEpochMilli()).put("head", head.orElse(null));
        marks.forEach(json.putObject("marks")::put);
        return json;
    }

    /** The files that were written or deleted since, whether or not they have been committed. */
    Set<String> changes(Worktree worktree) {
        Set<String> files = new TreeSet<>(worktree.listing().files());
        files.addAll(worktree.committedSince(time, head));
        // Git does not list a deleted file that it never had.
        marks.keySet().stream()
                .filter(name -> stamp(worktree.root().resolve(name)).equals(GONE))
                .forEach(files::add);
        files.removeIf(name -> isAsMarked(name, worktree.root().resolve(name)));
        return files;
    }

    /** What these files held, but for those that did not exist. One too large to have been saved is taken from the commit. */
    Map<String, byte[]> contents(Collection<String> files, Worktree worktree, SavedFiles saved) {
        Map<String, byte[]> contents = new HashMap<>();
        files.forEach(
                name -> saved.read(hashIn(marks.getOrDefault(name, ""))).ifPresent(bytes -> contents.put(name, bytes)));
        List<String> committed = files.stream()
                .filter(name -> !contents.containsKey(name) && !GONE.equals(marks.get(name)))
                .toList();
        head.ifPresent(commit -> contents.putAll(new Repository(worktree.environment()).contents(commit, committed)));
        return contents;
    }

    Set<String> hashes() {
        return marks.values().stream().map(WorktreeState::hashIn).collect(Collectors.toSet());
    }

    private static String hashIn(String mark) {
        return mark.contains(" ") ? mark.substring(mark.indexOf(' ') + 1) : "";
    }

    private boolean isAsMarked(String name, Path file) {
        String mark = marks.getOrDefault(name, "");
        int space = mark.indexOf(' ');
        return space < 0
                ? mark.equals(stamp(file))
                : mark.substring(0, space).equals(stamp(file))
                        || mark.substring(space).equals(hash(file));
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
            return attributes.size() + "@" + attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        } catch (IOException e) {
            return GONE;
        }
    }

    private static String hash(Path file) {
        Content content = Content.of(file);
        if (!Files.isRegularFile(file, NOFOLLOW_LINKS) || content.size() > MOST_HASHED_BYTES) {
            return "";
        }
        return SkillException.quietly(() -> content.digest(Digest.Algorithm.SHA256))
                .map(digest -> " " + digest.hex().substring(0, 16))
                .orElse("");
    }
}
