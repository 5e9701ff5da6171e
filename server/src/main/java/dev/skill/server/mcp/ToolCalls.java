package dev.skill.server.mcp;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.Severity;
import dev.skill.checks.declared.Phase;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.audit.Audit;
import dev.skill.operations.audit.AuditTarget;
import dev.skill.operations.check.CheckList;
import dev.skill.operations.check.CheckOutcome;
import dev.skill.operations.check.PersonalServer;
import dev.skill.operations.check.RunChecks;
import dev.skill.operations.memory.Memory;
import dev.skill.operations.project.Installed;
import dev.skill.operations.search.FindSkills;
import dev.skill.operations.tasks.Checkpoints;
import dev.skill.operations.tasks.TaskMetrics;
import dev.skill.operations.tasks.TrackTasks;
import dev.skill.server.RequestScope;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Turns each tool's call into one operation. The arguments have passed the tool's schema. */
record ToolCalls(RequestScope scope, JsonValue arguments, String client) {
    static final Set<String> CHECKS = Set.of("check", "fmt", "test");

    private static final int USUAL_RESULTS = 10;
    private static final int USUAL_DAYS = 7;

    /** What a tool's {@code only} may name: packages, their checks, and the checks' tools. */
    static List<String> choices(String tool, CheckList installed) {
        Set<Phase> phases = switch (tool) {
            case "check" -> Set.of(Phase.FORMAT, Phase.LINT);
            case "fmt" -> Set.of(Phase.FORMAT);
            case "test" -> Set.of(Phase.TEST);
            default -> Set.of();
        };
        return installed.checks().stream()
                .filter(check -> phases.contains(check.phase()))
                .flatMap(check ->
                        Stream.concat(Stream.of(check.owner().text(), check.id()), CheckList.tools(check).stream()))
                .map(name -> name.replaceFirst("^@builtin/", ""))
                .distinct()
                .sorted()
                .toList();
    }

    ObjectNode run(String tool) {
        Project project = scope.project();
        TrackTasks tasks = new TrackTasks(project, client);
        Memory memory = new Memory(project, scope.environment(), scope);
        Optional<Boolean> personal = optional("scope").map("user"::equals);
        return switch (tool) {
            case "check" -> check(RunChecks.Task.CHECK);
            case "fmt" -> check(RunChecks.Task.FORMAT);
            case "test" -> check(RunChecks.Task.TEST);
            case "search" -> search();
            case "list" -> Installed.read(project, scope.environment(), scope).toJson();
            case "audit" -> audit();
            case "learn" ->
                memory.learn(new Memory.Lesson(
                        text("domain"),
                        text("content"),
                        arguments.get("paths").strings(),
                        personal.orElse(false),
                        arguments.get("append").bool(true)));
            case "memory_list" -> memory.list();
            case "memory_read" -> memory.read(text("domain"), personal);
            case "start_task" -> tasks.start(text("description"), text("type"));
            case "update_task" -> tasks.update(text("task_id"), text("note"));
            case "complete_task" ->
                tasks.end(
                        text("task_id"),
                        text("outcome"),
                        arguments.get("confidence").node().asDouble(),
                        optional("note"));
            case "fail_task" -> tasks.end(text("task_id"), "failure", 0, optional("reason"));
            case "query_metrics" ->
                TaskMetrics.read(project)
                        .within(text("period"), optional("task_type"), optional("outcome"))
                        .toJson();
            case "checkpoint_list" -> new Checkpoints(project, scope.environment()).list();
            case "checkpoint_clean" ->
                new Checkpoints(project, scope.environment())
                        .clean(Duration.ofDays(
                                arguments.get("older_than_days").node().asInt(USUAL_DAYS)));
            default -> throw new IllegalArgumentException(tool);
        };
    }

    private ResultJson check(RunChecks.Task task) {
        new PersonalServer(scope.project(), scope.environment()).requireTrust();
        CheckOutcome outcome = new RunChecks(scope.project(), scope.environment(), scope)
                .run(
                        task,
                        new RunChecks.Selection(
                                arguments.get("files").strings(),
                                arguments.get("changed").bool(false),
                                Optional.empty(),
                                arguments.get("only").strings(),
                                false,
                                true));
        ResultJson result =
                outcome.toJson().addIfPresent("error", outcome.error().map(scope.setup()::toJson));
        for (int i = 0; i < outcome.report().skipped().size(); i++) {
            result.withObject("/skipped/" + i)
                    .put(
                            "hint",
                            scope.setup()
                                    .spelling()
                                    .apply(outcome.report().skipped().get(i).hint()));
        }
        return result;
    }

    private ObjectNode search() {
        ObjectNode result = new FindSkills(
                        scope.sources(),
                        scope.project(),
                        scope.setup().registry().isPresent())
                .run(
                        text("query").strip(),
                        arguments.get("from").strings(),
                        arguments.get("limit").node().asInt(USUAL_RESULTS))
                .toJson();
        result.path("results")
                .forEach(hit -> ((ObjectNode) hit)
                        .put(
                                "install",
                                typed("install "
                                        + Words.forShell(hit.path("spec").asText()))));
        return result;
    }

    private ResultJson audit() {
        return new Audit(scope.project(), scope.sources())
                .run(new AuditTarget(optional("target"), List.of(), Map.of()))
                .toJson(Severity.HIGH, List.of());
    }

    /** A command for the user, without its backticks. */
    private String typed(String words) {
        String quoted = scope.setup().spelling().apply(command(words));
        return quoted.substring(1, quoted.length() - 1);
    }

    private String text(String name) {
        return arguments.get(name).string();
    }

    private Optional<String> optional(String name) {
        return arguments.get(name).optionalString();
    }
}
