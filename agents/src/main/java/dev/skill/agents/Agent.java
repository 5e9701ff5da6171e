package dev.skill.agents;

import dev.skill.core.Environment;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A coding agent.
 *
 * @param projectFolder its own skills folder in a project; {@link Agents#STORE} if it has none
 * @param homeFolder its personal skills folder, from the home folder; empty if it has none
 * @param homeVariable the variable that replaces the first part of {@code homeFolder}; empty if there is none
 * @param warnsOfLinks whether it reads the store too, and warns of each skill that it finds twice
 * @param markers files of a project that show that the agent is used there
 */
public record Agent(
        String id,
        String displayName,
        String projectFolder,
        String homeFolder,
        String homeVariable,
        boolean warnsOfLinks,
        List<String> markers) {
    /** Its personal skills folder on this machine. */
    public Optional<Path> personalFolder(Environment environment) {
        if (homeFolder.isEmpty()) {
            return Optional.empty();
        }
        // A variable named X_CLI_HOME stands for the home folder itself.
        String below =
                homeVariable.endsWith("_CLI_HOME") ? homeFolder : homeFolder.substring(homeFolder.indexOf('/') + 1);
        return Optional.of(environment
                .path(homeVariable)
                .map(base -> base.resolve(below))
                .orElseGet(() -> environment.home().resolve(homeFolder)));
    }

    /** Whether its folder in a project is a hidden one. Projects use a plain one, such as {@code skills}, for other things too. */
    public boolean hasHiddenFolder() {
        return projectFolder.startsWith(".");
    }

    @Override
    public String toString() {
        return id;
    }
}
