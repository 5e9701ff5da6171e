package dev.skill.operations.tasks;

import dev.skill.checks.hooks.HookFolder;
import dev.skill.checks.hooks.TurnNotes;
import dev.skill.core.Environment;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.time.Duration;
import java.time.Instant;

/** Shows and prunes the notes that hooks keep of this project's turns. */
public record Checkpoints(Project project, Environment environment) {
    public ResultJson list() {
        return new ResultJson().add("checkpoints", notes().list(), ResultJson::of);
    }

    public ResultJson clean(Duration olderThan) {
        int removed = notes().deleteBefore(Instant.now().minus(olderThan));
        return new ResultJson()
                .add("removed", removed)
                .add("kept", notes().list().size());
    }

    private TurnNotes notes() {
        return new TurnNotes(HookFolder.of(environment), project.orRepository().root());
    }
}
