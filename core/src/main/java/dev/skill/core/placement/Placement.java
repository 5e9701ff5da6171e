package dev.skill.core.placement;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.Digest;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One thing that belongs on disk: a whole path, or an entry in a settings file that is shared with the user. */
public sealed interface Placement {
    /** The absolute path; for an entry, that of its settings file. */
    Path path();

    /** The name by which users know what this is part of: a skill, a package, or an agent's hooks. */
    String owner();

    /** Identifies the content, so that what we wrote can later be told from an edit. */
    String digest();

    /** Whether it is known by what its settings file says, and not by a record of the whole path. */
    default boolean isEntry() {
        return !(this instanceof Folder || this instanceof Link || this instanceof File);
    }

    default boolean isSameAs(Placement other) {
        return path().equals(other.path()) && digest().equals(other.digest());
    }

    /** @param files asked for only if the folder must be written, so it may fetch */
    record Folder(Path path, String owner, Fingerprint fingerprint, Supplier<FileTree> files) implements Placement {
        @Override
        public String digest() {
            return fingerprint.hash();
        }
    }

    record Link(Path path, String owner, Path target) implements Placement {
        @Override
        public String digest() {
            return digestOf(target);
        }

        public static String digestOf(Path target) {
            return "link:" + target.toString().replace('\\', '/');
        }
    }

    /** A text file. Its line ends do not count, since a checkout may change them. */
    record File(Path path, String owner, String text, String digest) implements Placement {
        public File(Path path, String owner, String text) {
            this(path, owner, text, digestOf(text));
        }

        public static String digestOf(String text) {
            return Digest.sha256(text.replace("\r\n", "\n")).toString();
        }
    }

    /** A text file whose first line is the heading and a digest of the rest, by which any clone and release knows it as unedited. */
    record SignedFile(Path path, String owner, String heading, String body) implements Placement {
        @Override
        public String digest() {
            return Digest.sha256(body).hex().substring(0, 16);
        }

        public String text() {
            return heading + digest() + "\n" + body;
        }
    }

    /** Text between marks in a Markdown file of the user's: see {@link MarkedText}. The name and the owner hold no white space. */
    record Block(Path path, String owner, String name, String text) implements Placement {
        public Block {
            text = text.replace("\r\n", "\n")
                    .replace("<!-- skill:", "<!-- skill :")
                    .strip();
        }

        @Override
        public String digest() {
            return Digest.sha256(text).hex().substring(0, 16);
        }
    }

    /** A named value in the top-level {@code table} of a JSON file, or of a file named {@code *.toml}. It is ours while it has the digest that we recorded. */
    record Member(Path path, String owner, String table, String name, JsonNode value) implements Placement {
        @Override
        public String digest() {
            return CanonicalJson.digest(value);
        }
    }

    /**
     * An element of a JSON array, added last. It is known by a mark, so the user may tune it and it stays ours.
     *
     * @param array the keys that lead to the array
     * @param group the key under which one element may hold several, of which only some bear the mark
     * @param defaults top-level members that the file needs beside it, set where they are missing
     * @param ifOthersMove the warning for when taking it out moves up the user's elements
     */
    record Element(
            Path path,
            String owner,
            List<String> array,
            JsonNode value,
            Predicate<JsonNode> mark,
            String group,
            Map<String, JsonNode> defaults,
            Optional<String> ifOthersMove)
            implements Placement {
        @Override
        public String digest() {
            return CanonicalJson.digest(value);
        }

        /** The elements of the array, ours and the user's. */
        public List<JsonValue> siblingsIn(JsonValue document) {
            JsonValue at = document;
            for (String key : array) {
                at = at.get(key);
            }
            return at.items();
        }

        /** Where the mark is found: the array's keys and an index, and within a group its key and another index. */
        public List<List<String>> foundIn(JsonValue document) {
            List<JsonValue> elements = siblingsIn(document);
            List<List<String>> paths = new ArrayList<>();
            for (int i = 0; i < elements.size(); i++) {
                JsonNode element = elements.get(i).node();
                if (mark.test(element)) {
                    paths.add(below(String.valueOf(i)));
                }
                for (int j = 0; j < element.path(group).size(); j++) {
                    if (mark.test(element.path(group).path(j))) {
                        paths.add(below(String.valueOf(i), group, String.valueOf(j)));
                    }
                }
            }
            return paths;
        }

        private List<String> below(String... keys) {
            return Stream.concat(array.stream(), Stream.of(keys)).toList();
        }
    }
}
