package dev.skill.operations.library;

import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Yarn's table of where each package lies, for an install that has no {@code node_modules}. */
record PlugAndPlay(Path root, JsonValue packages) {
    private static final String START = "const RAW_RUNTIME_STATE =";

    /** The table is a file of its own, or a string in the loader, which is read as text. */
    static Optional<PlugAndPlay> in(Path folder) {
        Path loader = folder.resolve(".pnp.cjs");
        return TextFiles.readIfExists(loader)
                .map(text -> Json.readIfExists(folder.resolve(".pnp.data.json")).orElseGet(() -> inlined(text, loader)))
                .map(json -> new PlugAndPlay(folder, json.get("packageRegistryData")));
    }

    private static JsonValue inlined(String text, Path loader) {
        // Yarn 3 parses the string where it stands.
        int mark = text.contains(START) ? text.indexOf(START) : text.indexOf("hydrateRuntimeState(JSON.parse(");
        if (mark < 0) {
            throw SkillException.refused("bad-library", "`" + loader + "` holds no table of packages that can be read")
                    .hint("set `pnpEnableInlining: false` in `.yarnrc.yml`, and run `yarn install`");
        }
        StringBuilder json = new StringBuilder();
        for (int at = text.indexOf('\'', mark) + 1; at < text.length() - 1 && text.charAt(at) != '\''; at++) {
            at += text.charAt(at) == '\\' ? 1 : 0;
            json.append(text.charAt(at));
        }
        return Json.parse(json.toString(), loader.toString());
    }

    Optional<Library> find(Path project, String key) {
        return packages.items().stream()
                .flatMap(named -> second(named).items().stream())
                .map(PlugAndPlay::second)
                .filter(entry -> location(entry).equals(project))
                .flatMap(entry -> lookUp(entry.get("packageDependencies"), key).stream())
                .findFirst()
                .flatMap(target -> target.isArray()
                        ? library(key, first(target), second(target).string())
                        : target.stringIfAny().flatMap(reference -> library(key, key, reference)));
    }

    private Optional<Library> library(String key, String name, String written) {
        // A package with peers has a virtual entry for each user, beside its real one.
        String reference = written.replaceFirst("^virtual:[^#]*#", "");
        return lookUp(packages, name)
                .flatMap(versions -> lookUp(versions, reference))
                .map(this::location)
                .flatMap(location -> {
                    Matcher published = Pattern.compile("(?:npm:|patch:.*?@npm%3A)([\\w.+-]+).*")
                            .matcher(reference);
                    int zip = location.toString()
                            .indexOf(".zip" + location.getFileSystem().getSeparator());
                    if (zip < 0) {
                        return Optional.of(Libraries.read(
                                key, location, Optional.of(location).filter(any -> !published.matches())));
                    }
                    Path archive = Path.of(location.toString().substring(0, zip + ".zip".length()));
                    return published.matches() && Files.exists(archive)
                            ? Optional.of(new Library(
                                    key,
                                    name,
                                    published.group(1),
                                    Optional.empty(),
                                    skillsIn(archive, "node_modules/" + name + "/")))
                            : Optional.empty();
                });
    }

    private static long skillsIn(Path archive, String prefix) {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return Library.skillsAmong(zip.stream()
                    .map(ZipEntry::getName)
                    .filter(path -> path.startsWith(prefix))
                    .map(path -> path.substring(prefix.length())));
        } catch (IOException e) {
            throw SkillException.io("read", archive, e);
        }
    }

    private Path location(JsonValue entry) {
        return root.resolve(entry.get("packageLocation").string()).normalize();
    }

    /** Yarn writes a map as a list of pairs. */
    private static Optional<JsonValue> lookUp(JsonValue pairs, String key) {
        return pairs.items().stream()
                .filter(pair -> first(pair).equals(key))
                .findFirst()
                .map(PlugAndPlay::second);
    }

    private static String first(JsonValue pair) {
        return pair.node().path(0).asText("");
    }

    private static JsonValue second(JsonValue pair) {
        if (pair.items().size() != 2) {
            throw pair.invalid("must be a pair");
        }
        return pair.items().get(1);
    }
}
