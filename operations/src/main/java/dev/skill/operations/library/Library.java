package dev.skill.operations.library;

import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A direct npm dependency, as it is installed.
 *
 * @param key its name in {@code package.json}, which may be an alias
 * @param folder where it lies, if it came from no registry
 * @param skills how many it ships
 */
public record Library(String key, String name, String version, Optional<Path> folder, long skills) {
    private static final Pattern SKILL = Pattern.compile("((dist/)?skills/.+/)?SKILL\\.md");

    /** The paths count from the library's root. */
    static long skillsAmong(Stream<String> paths) {
        return paths.filter(path -> SKILL.matcher(path).matches()).count();
    }

    /** Exactly what is installed. */
    Spec spec(Project project) {
        return folder.map(path -> LocalOrigin.relative(project.base(), path))
                .orElseGet(() -> Spec.parse("npm:" + name + "@" + version));
    }

    public ResultJson toJson() {
        return new ResultJson().add("name", key).add("version", version).add("skills", skills);
    }
}
