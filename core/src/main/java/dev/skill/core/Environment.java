package dev.skill.core;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The working folder and the variables of a run. Nothing else reads them from the JVM, so tests can pass their own. */
public record Environment(Path workingFolder, Map<String, String> variables) {
    /** The variable's value, unless it is unset or empty. */
    public Optional<String> variable(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
    }

    public Environment in(Path folder) {
        return new Environment(folder, variables);
    }

    public Environment with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(variables);
        all.putAll(more);
        return new Environment(workingFolder, all);
    }

    public Environment without(Collection<String> names) {
        Map<String, String> rest = new HashMap<>(variables);
        rest.keySet().removeAll(names);
        return new Environment(workingFolder, rest);
    }

    public Path home() {
        for (String name : List.of("HOME", "USERPROFILE")) {
            if (!variables.getOrDefault(name, "").isEmpty()) {
                return workingFolder.resolve(variables.get(name));
            }
        }
        return Path.of(System.getProperty("user.home"));
    }

    public Path cacheFolder() {
        return path("SKILL_CACHE_DIR").orElseGet(() -> xdg("XDG_CACHE_HOME", ".cache"));
    }

    public Path configFolder() {
        return xdg("XDG_CONFIG_HOME", ".config");
    }

    /** Our own folder within the cache, which may be one that holds other things too. Its name is the layout's version. */
    public Path cacheContent() {
        return cacheFolder().resolve("skill-v1");
    }

    /** For what must outlive {@code skill cache clean} and is not a setting. */
    public Path stateFolder() {
        return xdg("XDG_STATE_HOME", ".local/state");
    }

    /** The variable's value as a path. */
    public Optional<Path> path(String name) {
        return variable(name).map(workingFolder::resolve);
    }

    /** The first executable file of that name in an absolute folder of PATH. */
    public Optional<Path> findProgram(String name) {
        List<String> endings = isWindows() ? List.of(".exe", ".cmd", ".bat") : List.of("");
        for (String folder :
                variable("PATH").or(() -> variable("Path")).orElse("").split(java.io.File.pathSeparator)) {
            for (String ending : endings) {
                Path file = Path.of(folder).resolve(name + ending);
                if (file.isAbsolute() && Files.isRegularFile(file) && Files.isExecutable(file)) {
                    return Optional.of(file);
                }
            }
        }
        return Optional.empty();
    }

    /** As {@link #findProgram}; {@code need} completes "install NAME, which …". */
    public Path requireProgram(String name, String need) {
        return findProgram(name)
                .orElseThrow(() -> SkillException.environment("missing-program", "`" + name + "` is not on PATH")
                        .hint("install " + name + ", which " + need));
    }

    /** A process that runs in this folder with exactly these variables. */
    public ProcessBuilder process(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(workingFolder.toFile());
        builder.environment().keySet().retainAll(variables.keySet());
        builder.environment().putAll(variables);
        return builder;
    }

    public static boolean isWindows() {
        return java.io.File.separatorChar == '\\';
    }

    /** A UTF-8 locale that this system is sure to have. Older versions of macOS lack {@code C.UTF-8}. */
    public static String utf8Locale() {
        return System.getProperty("os.name", "").startsWith("Mac") ? "en_US.UTF-8" : "C.UTF-8";
    }

    /** This and {@link #home} use no lambda, which an agent's edit hook has no time to link. */
    private Path xdg(String name, String standard) {
        Path named = workingFolder.getFileSystem().getPath(variables.getOrDefault(name, ""));
        return (named.isAbsolute() ? named : home().resolve(standard)).resolve("skill");
    }
}
