package dev.skill.operations.tasks;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.checks.tasks.AgentTask;
import dev.skill.checks.tasks.TaskLog;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.util.Locale;
import java.util.Optional;

/**
 * Records what an agent says of its tasks.
 *
 * @param client the name by which the agent introduced itself, such as {@code codex-mcp-client}
 */
public record TrackTasks(Project project, String client) {
    public ResultJson start(String description, String type) {
        return toJson(
                log(project).start(agent(), description.strip(), type.strip().toLowerCase(Locale.ROOT)));
    }

    public ResultJson update(String id, String note) {
        return toJson(log(project).note(id, note));
    }

    /** {@code outcome} is {@code success}, {@code partial} or {@code failure}. */
    public ResultJson end(String id, String outcome, double confidence, Optional<String> note) {
        return toJson(log(project)
                .end(id, agent(), AgentTask.Ending.valueOf(outcome.toUpperCase(Locale.ROOT)), confidence, note));
    }

    static TaskLog log(Project project) {
        return new TaskLog(project.orRepository());
    }

    static ResultJson toJson(AgentTask task) {
        ResultJson json = new ResultJson()
                .add("task_id", task.id())
                .add("started", task.started())
                .add("agent", task.agent())
                .add("description", task.description())
                .add("type", task.type())
                .add("state", task.state())
                .add("notes", task.notes())
                .addIfPresent("failingChecks", task.failing());
        task.claim().ifPresent(claim -> json.put("confidence", claim.confidence()));
        return json;
    }

    private String agent() {
        return Adapters.all().stream()
                .filter(agent -> client.toLowerCase(Locale.ROOT).contains(agent.shortName()))
                .map(Adapter::id)
                .findFirst()
                .orElse("");
    }
}
