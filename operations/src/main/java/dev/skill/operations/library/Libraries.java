package dev.skill.operations.library;

import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads what npm, pnpm or Yarn installed for a project's {@code package.json}. It runs none of them. */
final class Libraries {
    private static final List<String> SECTIONS =
            List.of("peerDependencies", "optionalDependencies", "devDependencies", "dependencies");

    private final Path root;
    private final SortedMap<String, String> declared = new TreeMap<>();
    private final Optional<PlugAndPlay> plugAndPlay;

    Libraries(Path root) {
        this.root = root;
        Json.readIfExists(root.resolve("package.json"))
                .ifPresent(json -> SECTIONS.forEach(
                        section -> declared.putAll(json.get(section).stringMap())));
        declared.keySet().removeIf(key -> !key.matches("(@[^/\\\\]+/)?[^./\\\\][^/\\\\]*"));
        plugAndPlay =
                upwards().flatMap(folder -> PlugAndPlay.in(folder).stream()).findFirst();
    }

    Set<String> declared() {
        return declared.keySet();
    }

    /** Nothing if it is not installed. */
    Optional<Library> find(String key) {
        if (plugAndPlay.isPresent()) {
            return plugAndPlay.get().find(root, key);
        }
        return upwards()
                .map(folder -> folder.resolve("node_modules").resolve(key))
                .filter(folder -> Files.isRegularFile(folder.resolve("package.json")))
                .findFirst()
                .map(folder -> {
                    Path real = Folders.real(folder);
                    // A workspace's own package is a link out of `node_modules`.
                    boolean linked = !real.toString().contains("node_modules")
                            && real.startsWith(Folders.repositoryAround(root));
                    String range = declared.getOrDefault(key, "");
                    boolean published = !linked && range.matches("(npm|catalog):.*|[^:/]*");
                    return read(key, real, published ? Optional.empty() : Optional.of(linked ? real : folder));
                });
    }

    static Library read(String key, Path folder, Optional<Path> source) {
        Optional<JsonValue> json = Json.readIfExists(folder.resolve("package.json"));
        Stream<Path> files = Stream.of("skills", "dist/skills")
                .map(folder::resolve)
                .filter(Folders::isFolder)
                .flatMap(skills -> Folders.walk(skills).stream());
        return new Library(
                key,
                json.flatMap(found -> found.get("name").stringIfAny()).orElse(key),
                json.flatMap(found -> found.get("version").stringIfAny()).orElse("0.0.0"),
                source,
                Library.skillsAmong(Stream.concat(
                                files, Stream.of(folder.resolve("SKILL.md")).filter(Files::exists))
                        .map(file -> Folders.relative(folder, file))));
    }

    /** Where Node looks, since a workspace's libraries lie at its root. */
    private Stream<Path> upwards() {
        return Stream.iterate(root, Objects::nonNull, Path::getParent);
    }
}
