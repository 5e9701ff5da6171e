package dev.skill.server;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.text.Message;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the command line gave a server.
 *
 * @param spelling writes a message with its commands as this user must type them
 */
public record ServerSetup(
        Environment environment,
        boolean global,
        boolean offline,
        Optional<String> registry,
        Optional<String> mavenRepository,
        Function<Message, String> spelling) {

    /** Looked up each time, since a server outlives the start of a project. */
    public Project project() {
        return global ? Project.global(environment) : Project.around(environment.workingFolder());
    }

    public ServerSetup withoutNetwork() {
        return new ServerSetup(environment, global, true, registry, mavenRepository, spelling);
    }

    /** An error as commands write it with {@code --json}. */
    public ResultJson toJson(SkillException error) {
        return new ResultJson()
                .add("code", error.code())
                .add("message", error.getMessage())
                .add("details", error.details())
                .add("hints", error.hints(), spelling);
    }
}
