package dev.skill.client.pack;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.Content;
import dev.skill.core.version.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sets the version in a SKILL.md by changing only its own characters. YAML has many spellings, so each edit that could
 * be the right one is tried, and kept only if the document then reads as before but for the version.
 */
final class FrontmatterVersion {
    private static final Pattern VALUE = Pattern.compile("[\"']?version[\"']?[ \\t]*:\\s*[\"']?([^\\s\"',}#]+)");
    private static final Pattern METADATA = Pattern.compile("(?m)^metadata:[ \\t]*(?:(\\{)|(?:#.*)?\\R(?=([ \\t]*)))");
    private static final Pattern FENCE = Pattern.compile("(?m)^---[ \\t]*$");
    private static final int MOST_TRIES = 50;

    private FrontmatterVersion() {}

    /** {@code key} is {@code version} or {@code metadata.version}; only the second is added where it is missing. */
    static String set(String text, List<String> key, Version version, String file, Limits limits) {
        SkillDocument before = SkillDocument.parse(Content.of(text), file, limits);
        ObjectNode wanted = before.fields().node().deepCopy();
        if (key.size() > 1
                && wanted.path(key.get(0)).asText("").isEmpty()
                && !wanted.path(key.get(0)).isContainerNode()) {
            wanted.putObject(key.get(0));
        }
        if ((key.size() > 1 ? wanted.get(key.get(0)) : wanted) instanceof ObjectNode holder) {
            holder.put("version", version.toString());
            for (String edited : edits(text, version)) {
                if (readsAs(edited, wanted, before.body(), file, limits)) {
                    return edited;
                }
            }
        }
        throw SkillException.refused(
                        "invalid-skill",
                        "`" + file + "` has frontmatter in which `" + String.join(".", key) + "` cannot be set")
                .hint("write the version there yourself");
    }

    private static List<String> edits(String text, Version version) {
        String newline = text.contains("\r\n") ? "\r\n" : "\n";
        String entry = "version: \"" + version + "\"";
        List<String> edits = new ArrayList<>();
        VALUE.matcher(text)
                .results()
                .limit(MOST_TRIES)
                .forEach(
                        value -> edits.add(text.substring(0, value.start(1)) + version + text.substring(value.end(1))));
        Matcher metadata = METADATA.matcher(text);
        if (metadata.find()) {
            String added = metadata.group(1) != null
                    ? entry + ", "
                    : (metadata.group(2).isEmpty() ? "  " : metadata.group(2)) + entry + newline;
            edits.add(text.substring(0, metadata.end()) + added + text.substring(metadata.end()));
        }
        FENCE.matcher(text)
                .results()
                .skip(1)
                .findFirst()
                .ifPresent(fence -> edits.add(text.substring(0, fence.start()) + "metadata:" + newline + "  " + entry
                        + newline + text.substring(fence.start())));
        return edits;
    }

    private static boolean readsAs(String text, JsonNode fields, String body, String file, Limits limits) {
        return SkillException.quietly(() -> SkillDocument.parse(Content.of(text), file, limits))
                .filter(document -> document.fields().node().equals(fields)
                        && document.body().equals(body))
                .isPresent();
    }
}
