package dev.skill.lockfile.plugin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.Yaml;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A package of apm's, whose components lie under {@code .apm}, as the entry that a marketplace would have for it. */
final class ApmPackage {
    private static final String FILE = "apm.yml";

    /** The path of each kind of part, by its key in an entry. */
    private static final SortedMap<String, String> PARTS = new TreeMap<>(Map.of(
            "agents", "\\.apm/(agents|chatmodes)/([^/]+\\.md|.+\\.(agent|chatmode)\\.md)",
            "commands", "(\\.apm/(prompts|commands)/.+|[^/]+)\\.prompt\\.md",
            "rules", "\\.apm/instructions/.+\\.instructions\\.md",
            "hooks", "(\\.apm/)?hooks/[^/]+\\.json"));

    private ApmPackage() {}

    /** Nothing unless it has more than skills. */
    static Optional<ObjectNode> entry(FileTree tree, Limits limits) {
        Optional<Content> manifest = tree.content(FILE);
        if (manifest.isEmpty()) {
            return Optional.empty();
        }
        ObjectNode entry = Json.object();
        PARTS.forEach((key, pattern) -> tree.entries().keySet().stream()
                .filter(Pattern.compile(pattern).asMatchPredicate())
                .forEach(path -> entry.withArrayProperty(key).add(path)));
        if (entry.isEmpty()) {
            return Optional.empty();
        }
        Stream.of(".apm/skills", "skills")
                .filter(folder -> !tree.within(folder).isEmpty())
                .forEach(folder -> entry.withArrayProperty("skills").add(folder));
        limits.check(Limit.SKILL_MD_BYTES, manifest.get().size(), FILE);
        JsonValue fields = Yaml.parse(manifest.get().text(), FILE, limits);
        Stream.of("version", "description", "license")
                .forEach(key -> fields.get(key).stringIfAny().ifPresent(text -> entry.put(key, text)));
        return Optional.of(entry.put(
                        "name",
                        PackageName.derivedFrom(fields.get("name").string()).text())
                .put("source", "./"));
    }
}
