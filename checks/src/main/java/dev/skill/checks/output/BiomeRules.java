package dev.skill.checks.output;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.skill.checks.declared.Globs;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Biome runs a rule named by {@code --only} even where the project turned it off, and leaves its type-aware rules at
 * {@code info}. This reads the project's configuration to drop the former and to make errors of the latter.
 */
final class BiomeRules {
    private static final int MOST_EXTENDS = 8;

    /** A configuration file, and the folder that its globs count from. */
    private record Layer(JsonNode json, Path base) {}

    private BiomeRules() {}

    static List<Diagnostic> enforce(List<Diagnostic> diagnostics, Path folder) {
        List<Layer> layers = new ArrayList<>();
        nearest(folder).ifPresent(file -> load(file, folderOf(file), layers, 0));
        return diagnostics.stream()
                .filter(found -> found.rule().startsWith("lint/")
                        ? !isTurnedOff(found.rule(), folder.resolve(found.file()), layers)
                        : found.severity() == DiagnosticLevel.ERROR)
                .map(found -> found.severity() == DiagnosticLevel.INFO ? found.asError() : found)
                .toList();
    }

    /** Later layers win, and overrides win over all of them; a rule's own level wins over its group's and its domain's. */
    private static boolean isTurnedOff(String category, Path file, List<Layer> layers) {
        List<JsonNode> linters = new ArrayList<>();
        layers.forEach(layer -> linters.add(layer.json().path("linter")));
        for (Layer layer : layers) {
            for (JsonNode override : layer.json().path("overrides")) {
                if (includes(override.path("includes"), Folders.relative(layer.base(), file))) {
                    linters.add(override.path("linter"));
                }
            }
        }
        String group = TreePaths.name(TreePaths.parent(category));
        String rule = "/rules/" + group + "/" + TreePaths.name(category);
        String level = last(linters, rule, rule + "/level")
                .or(() -> last(linters, "/rules/" + group))
                .or(() -> last(linters, "/domains/types"))
                .or(() -> last(linters, "/domains/project"))
                .orElse("on");
        return List.of("off", "info", "none").contains(level);
    }

    private static Optional<String> last(List<JsonNode> linters, String... pointers) {
        return linters.stream()
                .flatMap(linter -> Stream.of(pointers).map(linter::at))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .reduce((first, second) -> second);
    }

    private static boolean includes(JsonNode patterns, String file) {
        boolean included = patterns.isMissingNode();
        for (JsonNode pattern : patterns) {
            String glob = "/" + pattern.asText().replaceFirst("^!*(\\./)?", "");
            if (Globs.isValid(glob) && new Globs(List.of(glob)).matches(file)) {
                included = !pattern.asText().startsWith("!");
            }
        }
        return included;
    }

    private static void load(Path file, Path base, List<Layer> layers, int depth) {
        JsonNode json = read(file);
        JsonNode parents = json.path("extends");
        if (depth < MOST_EXTENDS) {
            for (JsonNode parent : parents.isTextual() ? List.of(parents) : parents) {
                if (parent.asText().equals("//")) {
                    nearest(folderOf(file).getParent())
                            .ifPresent(root -> load(root, folderOf(root), layers, depth + 1));
                } else {
                    extended(parent.asText(), folderOf(file)).ifPresent(other -> load(other, base, layers, depth + 1));
                }
            }
        }
        layers.add(new Layer(json, base));
    }

    /** A path, or a package with what it exports. */
    private static Optional<Path> extended(String name, Path folder) {
        Matcher specifier = Pattern.compile("((?:@[^/]+/)?[^./][^/]*)(/.*)?").matcher(name);
        if (Files.isRegularFile(folder.resolve(name)) || !specifier.matches()) {
            return Optional.of(folder.resolve(name).normalize());
        }
        String inner = "." + requireNonNullElse(specifier.group(2), "");
        return upwards(folder)
                .map(at -> at.resolve("node_modules").resolve(specifier.group(1)))
                .filter(Files::isDirectory)
                .findFirst()
                .map(home -> home.resolve(exported(home, inner)))
                .filter(Files::isRegularFile);
    }

    private static String exported(Path home, String inner) {
        JsonNode manifest = read(home.resolve("package.json"));
        JsonNode exports = manifest.path("exports");
        JsonNode entry = exports.has(inner)
                ? exports.path(inner)
                : !inner.equals(".")
                        ? MissingNode.getInstance()
                        : exports.isMissingNode() ? manifest.path("main") : exports;
        return Stream.of(entry, entry.path("biome"), entry.path("default"))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .findFirst()
                .orElse(inner);
    }

    private static Optional<Path> nearest(@Nullable Path folder) {
        return upwards(folder)
                .flatMap(at -> Stream.of("biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc")
                        .map(at::resolve))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Stream<Path> upwards(@Nullable Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent);
    }

    private static JsonNode read(Path file) {
        return Json.readIfExists(file).map(JsonValue::node).orElse(MissingNode.getInstance());
    }

    private static Path folderOf(Path file) {
        return requireNonNull(file.getParent());
    }
}
