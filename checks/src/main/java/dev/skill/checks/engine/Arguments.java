package dev.skill.checks.engine;

import dev.skill.checks.affected.AffectedTests;
import dev.skill.checks.declared.Placeholder;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.tree.TreePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills in the placeholders for one start of a tool. Every file is written as {@code ./path}, so that none is read as an option. */
final class Arguments {
    private static final Pattern JAVA_PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\p{L}\\p{N}_.]+)\\s*;");

    private final RunContext workspace;
    private final Job job;
    private final List<String> files;
    private final Optional<Path> marker;
    private final Path temporary;
    private @Nullable List<String> tests;

    Arguments(RunContext workspace, Job job, List<String> files, Optional<Path> marker, Path temporary) {
        this.workspace = workspace;
        this.job = job;
        this.files = files.stream()
                .map(file -> Folders.relative(job.folder(), workspace.root().resolve(file)))
                .toList();
        this.marker = marker;
        this.temporary = temporary;
    }

    List<String> command(List<String> declared) {
        String name = declared.get(0);
        Path program = job.program()
                .filter(any -> name.equals(job.tool().run().get(0)))
                .or(() -> workspace.program(job.installed(), name, job.home(), job.folder()))
                .orElseThrow(() -> SkillException.environment("missing-program", "`" + name + "` is not installed"));
        List<String> command = new ArrayList<>(List.of(program.toString()));
        for (String argument : declared.subList(1, declared.size())) {
            Stream.of(Placeholder.values())
                    .filter(list -> list.isList() && list.isIn(List.of(argument)))
                    .findFirst()
                    .ifPresentOrElse(
                            list -> values(list).forEach(value -> command.add(fill(argument, Map.of(list, value)))),
                            () -> command.add(fill(argument, Map.of())));
        }
        return command;
    }

    Map<String, String> variables() {
        Map<String, String> variables = new LinkedHashMap<>(job.tool().env());
        variables.replaceAll((name, value) -> fill(value, Map.of()));
        return variables;
    }

    Path report() {
        return temporary.resolve("report");
    }

    /** Writes the tool's configuration into the temporary folder. A setting replaces the quotes around it too, and so is a number. */
    void writeConfig() {
        job.tool().config().ifPresent(path -> {
            Path template = job.installed().skillFolder().get().resolve(path);
            String text = TextFiles.readIfExists(template)
                    .orElseThrow(() -> SkillException.refused("no-config", "`" + template + "` is missing"));
            for (Map.Entry<String, Long> setting : job.check().settings().entrySet()) {
                String placeholder = "{" + Placeholder.SETTING + setting.getKey() + "}";
                text = text.replace('"' + placeholder + '"', setting.getValue().toString())
                        .replace(placeholder, setting.getValue().toString());
            }
            AtomicFiles.writeUnflushed(config(), text);
        });
    }

    /** The tests that the files touch. */
    List<String> tests() {
        if (tests == null) {
            tests = job.tool()
                    .affected()
                    .map(kind -> AffectedTests.find(kind, job.folder(), workspace.filesIn(job.folder()), files))
                    .orElseGet(() -> values(Placeholder.FILES));
        }
        return tests;
    }

    /** In one pass, so that braces in a file's name stay as they are. */
    private String fill(String text, Map<Placeholder, String> chosen) {
        return Placeholder.SYNTAX
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(Placeholder.named(found.group(1))
                        .map(placeholder -> chosen.containsKey(placeholder)
                                ? chosen.get(placeholder)
                                : String.join(",", values(placeholder)))
                        .orElseGet(() -> String.valueOf(
                                job.check().settings().get(found.group(1).substring(Placeholder.SETTING.length()))))));
    }

    private List<String> values(Placeholder placeholder) {
        return switch (placeholder) {
            case FILES, FILE -> files.stream().map(file -> "./" + file).toList();
            case TESTS, TEST_LIST -> tests();
            case FOLDERS ->
                files.stream()
                        .map(file -> "./" + TreePaths.parent(file))
                        .distinct()
                        .toList();
            case PATTERNS ->
                files.stream()
                        .map(file -> ".*" + file.replaceAll("[^\\w-]", "."))
                        .toList();
            case MODULES ->
                job.modules().stream()
                        .map(module -> "./" + Folders.relative(job.folder(), module))
                        .toList();
            case JAVA_ROOTS -> List.of(javaRoots());
            case PYTHON ->
                List.of(workspace
                        .programs()
                        .find("python3", job.home())
                        .or(() -> workspace.programs().find("python", job.home()))
                        .map(Path::toString)
                        .orElse("python3"));
            case MARKER ->
                List.of(marker.map(file -> "./" + Folders.relative(job.folder(), file))
                        .orElse("."));
            case ROOT -> List.of(workspace.root().toString());
            case SKILL -> List.of(job.installed().skillFolder().get().toString());
            case CONFIG -> List.of(config().toString());
            case TEMP -> List.of(temporary.toString());
            case REPORT -> List.of(report().toString());
            case CACHE ->
                List.of(created(
                        workspace.cacheOf(job), marker.map(Path::toString).orElse("")));
            case PROJECT_CACHE ->
                List.of(created(
                        workspace.cache(), workspace.root() + "\n" + job.check().id()));
        };
    }

    private Path config() {
        return temporary.resolve(TreePaths.name(job.tool().config().orElse("config")));
    }

    private static String created(Path parent, String key) {
        Path folder = parent.resolve(Digest.sha256(key).hex().substring(0, 32));
        try {
            Folders.create(folder);
        } catch (IOException e) {
            throw SkillException.io("create", folder, e);
        }
        return folder.toString();
    }

    /** The folders from which the packages of the files count, and then those of the folder's other Java files. */
    private String javaRoots() {
        Map<String, String> oneOfEachFolder = new LinkedHashMap<>();
        Stream.concat(files.stream(), workspace.filesIn(job.folder()).stream())
                .filter(file -> file.endsWith(".java"))
                .forEach(file -> oneOfEachFolder.putIfAbsent(TreePaths.parent(file), file));
        return oneOfEachFolder.values().stream()
                .map(file -> {
                    Matcher declared = JAVA_PACKAGE.matcher(
                            ProjectFiles.textOf(job.folder().resolve(file)));
                    String folder = "./" + TreePaths.parent(file);
                    String ending = declared.find() ? "/" + declared.group(1).replace('.', '/') : "";
                    return folder.endsWith(ending) ? folder.substring(0, folder.length() - ending.length()) : folder;
                })
                .distinct()
                .collect(Collectors.joining(java.io.File.pathSeparator));
    }
}
