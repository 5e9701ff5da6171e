package dev.skill.installer.tools;

import static java.util.Objects.requireNonNull;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.JsonStyle;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The formatters and linters that are set up in a project or above it in its repository. None of them is run. */
public final class ProjectTools {
    private static final int STANDARD_WIDTH = 80;
    private static final int OXFMT_WIDTH = 100;

    private final List<Path> folders = new ArrayList<>();
    private final Map<ProjectTool, Path> markers = new EnumMap<>(ProjectTool.class);

    /** The global packages lie in no project, and so meet no tool. */
    public ProjectTools(Project project) {
        Path top = Folders.repositoryAround(project.root());
        for (Path at = project.root(); !project.global() && at != null && at.startsWith(top); at = at.getParent()) {
            folders.add(at);
            List<Path> files = Files.isReadable(at) ? Folders.list(at) : List.of();
            String packageJson = textOf(at.resolve("package.json"));
            for (ProjectTool tool : ProjectTool.values()) {
                Pattern names = Pattern.compile(tool.markers);
                files.stream()
                        .filter(file -> names.matcher(Folders.name(file)).matches())
                        .findFirst()
                        .ifPresent(file -> markers.putIfAbsent(tool, file));
                if (!tool.npmName.isEmpty() && packageJson.contains('"' + tool.npmName + "\":")) {
                    markers.putIfAbsent(tool, at.resolve("package.json"));
                }
            }
            Stream.of("pyproject.toml", ".pre-commit-config.yaml")
                    .map(at::resolve)
                    .filter(file -> find("\\b(ruff)\\b", textOf(file)).isPresent())
                    .forEach(file -> markers.putIfAbsent(ProjectTool.RUFF, file));
        }
    }

    public Set<ProjectTool> all() {
        return markers.keySet();
    }

    /** Whether a file of ours can keep it out of a folder. A version that is not known is taken to be a recent one. */
    public boolean obeysGuard(ProjectTool tool) {
        Optional<Version> version = nearest(
                        "node_modules/" + tool.npmName + "/package.json", "\"version\"\\s*:\\s*\"([\\d.]+)")
                .or(() -> nearest("package.json", '"' + tool.npmName + "\"\\s*:\\s*\"[~^]?([\\d.]+)"))
                .flatMap(Version::loose);
        return !tool.guardName().isEmpty()
                && version.map(known -> known.compareTo(Version.parse(tool.nestsSince)) >= 0)
                        .orElse(true);
    }

    /** The text of a file that we write, laid out as the project's own JSON is; any other kind of file as it is. */
    public String styled(Path file, String text, String former) {
        return Folders.name(file).matches(".*\\.jsonc?") && !folders.isEmpty() ? style().apply(text, former) : text;
    }

    private JsonStyle style() {
        Optional<ProjectTool> formatter = Stream.of(
                        ProjectTool.BIOME, ProjectTool.OXFMT, ProjectTool.PRETTIER, ProjectTool.DPRINT)
                .filter(markers::containsKey)
                .findFirst();
        EditorConfig editor = EditorConfig.forJson(folders.stream()
                .map(folder -> textOf(folder.resolve(".editorconfig")))
                .toList());
        if (formatter.isEmpty()) {
            return new JsonStyle(
                    editor.indent()
                            .or(() -> JsonStyle.indentOf(textOf(folders.get(0).resolve("package.json"))))
                            .orElse("  "),
                    Optional.empty());
        }
        boolean biome = formatter.get() == ProjectTool.BIOME;
        Path marker = requireNonNull(markers.get(formatter.get()));
        String settings = textOf(marker);
        boolean tabs = find("(?:useTabs|indentStyle)\\W+(\\w+)", settings)
                .map(Set.of("true", "tab")::contains)
                .orElseGet(() -> editor.tabs().orElse(biome));
        int size = number("(?:tabWidth|indentWidth)", settings).or(editor::size).orElse(2);
        // Biome formats its own configuration, which therefore shows what its overrides come to for JSON.
        Optional<String> shown =
                biome && !marker.endsWith("package.json") ? JsonStyle.indentOf(settings) : Optional.empty();
        int width = number("(?:printWidth|lineWidth)", settings)
                .or(editor::width)
                .orElse(formatter.get() == ProjectTool.OXFMT ? OXFMT_WIDTH : STANDARD_WIDTH);
        return new JsonStyle(shown.orElse(tabs ? "\t" : " ".repeat(size)), Optional.of(width));
    }

    private Optional<String> nearest(String file, String pattern) {
        return folders.stream()
                .flatMap(folder -> find(pattern, textOf(folder.resolve(file))).stream())
                .findFirst();
    }

    /** The same search serves JSON, YAML, TOML and JavaScript. */
    private static Optional<Integer> number(String key, String settings) {
        return find(key + "\\W+([1-9]\\d{0,2})", settings).map(Integer::valueOf);
    }

    private static Optional<String> find(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().findFirst().map(match -> match.group(1));
    }

    /** A file that cannot be read is its tool's to complain of. */
    private static String textOf(Path file) {
        return SkillException.quietly(() -> TextFiles.readIfExists(file).orElse(""))
                .orElse("");
    }
}
