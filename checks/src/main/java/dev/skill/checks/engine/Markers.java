package dev.skill.checks.engine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.skill.checks.declared.Marker;
import dev.skill.checks.declared.Tool;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds marker files, looking at each folder once. */
final class Markers {
    private static final int MOST_REFERENCES = 64;

    private final Path top;
    private final Map<Path, List<String>> listings = new HashMap<>();
    private final Map<Search, Optional<Path>> found = new HashMap<>();

    private record Search(List<Marker> markers, Path folder) {}

    /** {@code top} is the highest folder to look in. */
    Markers(Path top) {
        this.top = top;
    }

    /** In this folder, or else the nearest above it. */
    Optional<Path> nearest(List<Marker> markers, @Nullable Path folder) {
        if (markers.isEmpty() || folder == null || !folder.startsWith(top)) {
            return Optional.empty();
        }
        Search search = new Search(markers, folder);
        Optional<Path> marker = found.get(search);
        if (marker == null) {
            marker = within(markers, folder).or(() -> nearest(markers, folder.getParent()));
            found.put(search, marker);
        }
        return marker;
    }

    /** The marker of the build that this one is a module of, or else itself. */
    Path outermost(Path marker, Tool.Scope scope) {
        Path best = marker;
        Optional<Path> higher = scope.modules().isEmpty() ? Optional.empty() : above(marker, scope);
        for (; higher.isPresent(); higher = above(higher.get(), scope)) {
            String way = Folders.relative(folderOf(higher.get()), folderOf(best));
            if (Pattern.compile(scope.modules().orElseThrow().replace("{path}", Pattern.quote(way)), Pattern.MULTILINE)
                    .matcher(ProjectFiles.textOf(higher.get()))
                    .find()) {
                best = higher.get();
            }
        }
        return best;
    }

    /** The file, and those that its {@code references} lead to, as in {@code tsconfig.json}. */
    static List<Path> withReferences(Path marker) {
        List<Path> all = new ArrayList<>(List.of(marker));
        for (int i = 0; i < all.size() && all.size() < MOST_REFERENCES; i++) {
            for (JsonNode reference : references(all.get(i))) {
                Path target = folderOf(all.get(i))
                        .resolve(reference.path("path").asText())
                        .normalize();
                // A referenced folder has a marker of its own, which is the nearest for its files.
                if (Files.isRegularFile(target)
                        && !Folders.name(target).equals(Folders.name(marker))
                        && !all.contains(target)) {
                    all.add(target);
                }
            }
        }
        return all;
    }

    static Path folderOf(Path file) {
        return requireNonNull(file.getParent());
    }

    private static JsonNode references(Path file) {
        // The tool says what is wrong with its own configuration.
        return SkillException.quietly(() -> Json.parse(ProjectFiles.textOf(file), file.toString()))
                .map(json -> json.node().path("references"))
                .orElse(MissingNode.getInstance());
    }

    private Optional<Path> above(Path marker, Tool.Scope scope) {
        return nearest(scope.markers(), folderOf(marker).getParent());
    }

    private Optional<Path> within(List<Marker> markers, Path folder) {
        List<String> names = listings.computeIfAbsent(
                folder, key -> Folders.list(folder).stream().map(Folders::name).toList());
        return markers.stream()
                .flatMap(marker -> names.stream()
                        .filter(marker.name()::matches)
                        .map(folder::resolve)
                        .filter(Files::isRegularFile)
                        .filter(file -> marker.content()
                                .map(pattern -> pattern.matcher(ProjectFiles.textOf(file))
                                        .find())
                                .orElse(true)))
                .findFirst();
    }
}
