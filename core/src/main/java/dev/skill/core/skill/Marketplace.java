package dev.skill.core.skill;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads a repository's {@code .claude-plugin/marketplace.json}, to find one plugin's skills. */
public final class Marketplace {
    private static final String FILE = ".claude-plugin/marketplace.json";

    private Marketplace() {}

    /** Where a plugin's skills are. */
    public sealed interface Plugin {}

    /** In the marketplace's own repository. */
    public record Here(List<String> skillPaths) implements Plugin {}

    /** In another package, all of whose skills are the plugin's. */
    public record Elsewhere(Spec spec) implements Plugin {}

    public static Plugin plugin(FileTree tree, String name, PackageName owner, Limits limits) {
        JsonValue marketplace = json(tree, FILE, limits)
                .orElseThrow(() -> SkillException.refused("no-marketplace", "`" + owner + "` has no `" + FILE + "`")
                        .hint("choose skills with `--skill`; `--list` shows them"));
        Map<String, JsonValue> plugins = new TreeMap<>();
        marketplace
                .get("plugins")
                .items()
                .forEach(plugin -> plugins.putIfAbsent(plugin.get("name").string(), plugin));
        JsonValue plugin = plugins.get(name);
        if (plugin == null) {
            throw SkillException.refused("no-such-plugin", "`" + owner + "` has no plugin `" + name + "`")
                    .hint(Words.didYouMean(name, plugins.keySet())
                            .orElse("it has " + Words.quoted(plugins.keySet(), 12)));
        }
        JsonValue source = plugin.get("source");
        if (source.isObject()) {
            return new Elsewhere(source.within(() -> remote(source)));
        }
        String base = inside(inside("", marketplace.get("metadata").get("pluginRoot")), source);
        if (tree.within(base).isEmpty()) {
            base = inside("", source);
        }
        List<String> folders = listed(base, plugin.get("skills"));
        // Several plugins often share a repository's root, and then each one's list is all that sets it apart.
        if (folders.isEmpty() || !base.isEmpty()) {
            folders.add(TreePaths.join(base, "skills"));
            String root = base;
            json(tree, TreePaths.join(base, ".claude-plugin/plugin.json"), limits)
                    .ifPresent(own -> folders.addAll(listed(root, own.get("skills"))));
            if (SkillFiles.at(tree, base).isPresent()) {
                folders.add(base);
            }
        }
        List<String> paths = folders.stream()
                .flatMap(folder -> SkillFiles.in(tree.subtree(folder)).stream()
                        .map(file -> TreePaths.join(folder, TreePaths.parent(file))))
                .map(path -> path.isEmpty() ? "." : path)
                .distinct()
                .sorted()
                .toList();
        if (paths.isEmpty()) {
            throw SkillException.refused("no-skills", "the plugin `" + name + "` has no skills");
        }
        return new Here(paths);
    }

    private static Spec remote(JsonValue source) {
        String ref = source.get("sha")
                .optionalString()
                .or(source.get("ref")::optionalString)
                .map(text -> "#" + text)
                .orElse("");
        String kind = source.get("source").string();
        return switch (kind) {
            case "github" -> Spec.parse("github:" + source.get("repo").string() + ref);
            case "url", "git", "git-subdir" -> {
                String url = source.get("url").string();
                Spec spec = Spec.parse((url.matches("(https?|file)://.*") ? "git+" : "") + url + ref);
                if (!(spec.origin() instanceof GitOrigin git)) {
                    throw SkillException.refused("invalid-spec", "`" + url + "` is not a git repository");
                }
                yield new Spec(git.at(inside("", source.get("path"))), spec.selector());
            }
            case "npm" ->
                Spec.parse("npm:" + source.get("package").string()
                        + source.get("version")
                                .optionalString()
                                .map(text -> "@" + text)
                                .orElse(""));
            default -> throw SkillException.refused("invalid-spec", "a plugin from `" + kind + "` cannot be installed");
        };
    }

    private static List<String> listed(String base, JsonValue skills) {
        return (skills.isString() ? List.of(skills) : skills.items())
                .stream()
                        .map(item -> SkillFiles.folderMeantBy(inside(base, item)))
                        .collect(Collectors.toCollection(ArrayList::new));
    }

    private static String inside(String base, JsonValue relative) {
        String written = relative.optionalString().orElse("");
        String path = TreePaths.normalize(base + "/" + written);
        if (written.startsWith("/") || TreePaths.isWithin(path, "..")) {
            throw relative.invalid("leaves the repository");
        }
        return path;
    }

    private static Optional<JsonValue> json(FileTree tree, String file, Limits limits) {
        return tree.content(file).map(content -> {
            limits.check(Limit.SKILL_MD_BYTES, content.size(), file);
            return Json.parse(content.text(), file, limits);
        });
    }
}
