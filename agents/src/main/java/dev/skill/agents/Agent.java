package dev.skill.agents;

import static java.util.Objects.requireNonNull;

import dev.skill.core.Environment;
import dev.skill.core.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A coding agent: one row of the table.
 *
 * @param projectFolder its own skills folder in a project, which gets the links; {@link Agents#STORE} if it has none
 * @param homeFolder its personal skills folder, from the home folder; empty if it has none
 * @param homeVariable the variable that moves its part of the home folder; empty if there is none
 * @param warnsOfLinks whether it reads the store too, and warns of each skill that it finds twice
 * @param markers files of a project that show that the agent is used there
 * @param settingsFolder where its settings are; empty if that is the folder above its own skills folder
 * @param readInProject every folder in which it finds skills, the winning ones first; {@code FOLDER!VARIABLE} is not read
 *     while the variable is set
 * @param readAtHome the same for personal skills
 */
public record Agent(
        String id,
        String displayName,
        String projectFolder,
        String homeFolder,
        String homeVariable,
        boolean warnsOfLinks,
        List<String> markers,
        String settingsFolder,
        List<String> readInProject,
        List<String> readAtHome) {
    /** Its personal skills folder on this machine. */
    public Optional<Path> personalFolder(Environment environment) {
        return homeFolder.isEmpty() ? Optional.empty() : Optional.of(atHome(homeFolder, environment));
    }

    /** The folders in which it finds skills, the winning ones first. */
    public List<Path> readFolders(Scope scope) {
        Environment environment = scope.environment();
        return (scope.global() ? readAtHome : readInProject)
                .stream()
                        .map(cell -> cell.split("!"))
                        .filter(parts -> Stream.of(parts).skip(1).noneMatch(name -> isOn(name, environment)))
                        .map(parts -> scope.global()
                                ? atHome(parts[0], environment)
                                : scope.root().resolve(parts[0]))
                        .toList();
    }

    /** Whether it finds installed skills without links. */
    public boolean readsStore(Scope scope) {
        Path store = Folders.real(scope.root().resolve(Agents.STORE));
        return readFolders(scope).stream().map(Folders::real).anyMatch(store::equals);
    }

    /** Whether its folder in a project is a hidden one. Projects use a plain one, such as {@code skills}, for other things too. */
    public boolean hasHiddenFolder() {
        return projectFolder.startsWith(".");
    }

    /** Whether the folder holds one of its markers. */
    public boolean hasMarked(Path folder) {
        return markers.stream().anyMatch(marker -> Files.exists(folder.resolve(marker)));
    }

    /** The folder of its settings, such as {@code .claude}. */
    public Path settingsIn(Scope scope) {
        if (settingsFolder.isEmpty()) {
            Path skills = scope.global()
                    ? atHome(homeFolder, scope.environment())
                    : scope.root().resolve(projectFolder);
            return requireNonNull(skills.getParent());
        }
        Path usual = scope.root().resolve(settingsFolder);
        return scope.global() ? scope.environment().path(homeVariable).orElse(usual) : usual;
    }

    /** The variable stands for the top folder of its settings; one named {@code X_CLI_HOME} for the home folder itself. */
    private Path atHome(String folder, Environment environment) {
        Optional<Path> moved = environment.path(homeVariable);
        if (moved.isPresent() && homeVariable.endsWith("_CLI_HOME")) {
            return moved.get().resolve(folder);
        }
        String top = (settingsFolder.isEmpty() ? homeFolder : settingsFolder).split("/", 2)[0] + "/";
        return moved.isPresent() && folder.startsWith(top)
                ? moved.get().resolve(folder.substring(top.length()))
                : environment.home().resolve(folder);
    }

    private static boolean isOn(String variable, Environment environment) {
        return environment
                .variable(variable)
                .filter(value -> !value.equals("0") && !value.equals("false"))
                .isPresent();
    }

    @Override
    public String toString() {
        return id;
    }
}
