package dev.skill.checks.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Adapter;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.ToolRun;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.ProcessLock;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.Content;
import dev.skill.lockfile.Project;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A checkout's tasks, as JSON Lines that only grow: a {@code start}, any {@code note}s, an {@code end} and perhaps a
 * {@code checked} for each. It lies in the checkout, since an agent may start its hooks and its servers with different
 * variables, and so with different state folders.
 */
public record TaskLog(Project project) {
    private static final String FILE = "tasks.jsonl";

    /** Oldest first. Damaged lines are passed over. */
    public List<AgentTask> read() {
        Map<String, AgentTask> tasks = new LinkedHashMap<>();
        if (Files.isRegularFile(file())) {
            for (String line : Content.of(file()).text().lines().toList()) {
                try {
                    apply(Json.parse(line, FILE), tasks);
                } catch (SkillException | DateTimeException | IllegalArgumentException damaged) {
                    // A writer was killed, or the line is a later release's.
                }
            }
        }
        return List.copyOf(tasks.values());
    }

    public AgentTask start(String agent, String description, String type) {
        String id = "t-" + UUID.randomUUID().toString().replace("-", "").substring(0, 10);
        append(() -> List.of(event("start", id)
                .put("agent", agent)
                .put("description", description)
                .put("type", type)));
        return find(id);
    }

    public AgentTask note(String id, String note) {
        append(() -> List.of(event("note", requireOpen(id)).put("note", note)));
        return find(id);
    }

    public AgentTask end(String id, String agent, AgentTask.Ending outcome, double confidence, Optional<String> note) {
        append(() -> List.of(event("end", requireOpen(id))
                .put("agent", agent)
                .put("outcome", outcome.toString())
                .put("confidence", confidence)
                .put("note", note.orElse(null))));
        return find(id);
    }

    /** Sets the successes that the agent has claimed since then against the report of its turn's end, if that has a verdict. */
    public void judge(Adapter agent, Instant since, CheckReport report) {
        boolean verdict = !report.problems().isEmpty()
                || (report.passed() && !report.ran().isEmpty());
        if (!verdict || !Files.exists(project.localFolder().resolve(FILE))) {
            return;
        }
        List<String> failing = report.problems().stream()
                .map(problem -> checkOf(problem, report))
                .distinct()
                .sorted()
                .toList();
        append(() -> read().stream()
                .filter(task -> task.claimsSuccess() && task.failing().isEmpty())
                .filter(task -> task.agent().isEmpty() || task.agent().equals(agent.id()))
                .filter(task -> !task.claim().orElseThrow().time().isBefore(since))
                .map(task -> event("checked", task.id()).<ObjectNode>set("failing", Json.strings(failing)))
                .toList());
    }

    private static String checkOf(Diagnostic problem, CheckReport report) {
        return report.ran().stream()
                .filter(run -> run.tool().equals(problem.tool()))
                .max(Comparator.comparing(run -> run.files().contains(problem.file())))
                .map(ToolRun::check)
                .orElse(problem.tool());
    }

    private static void apply(JsonValue event, Map<String, AgentTask> tasks) {
        String id = event.get("task").string();
        Instant time = Instant.parse(event.get("time").string());
        switch (event.get("event").string()) {
            case "start" ->
                tasks.putIfAbsent(
                        id,
                        new AgentTask(
                                id,
                                time,
                                event.get("agent").string(),
                                event.get("description").string(),
                                event.get("type").string(),
                                List.of(),
                                Optional.empty(),
                                Optional.empty()));
            case "end" ->
                tasks.computeIfPresent(
                        id,
                        (key, task) -> task.ended(
                                event.get("agent").string(),
                                new AgentTask.Claim(
                                        time,
                                        AgentTask.Ending.valueOf(
                                                event.get("outcome").string().toUpperCase(Locale.ROOT)),
                                        Math.max(
                                                0,
                                                Math.min(
                                                        1,
                                                        event.get("confidence")
                                                                .node()
                                                                .asDouble())))));
            case "checked" ->
                tasks.computeIfPresent(
                        id, (key, task) -> task.checked(event.get("failing").strings()));
            default -> {}
        }
        event.get("note")
                .optionalString()
                .ifPresent(note -> tasks.computeIfPresent(id, (key, task) -> task.noted(note)));
    }

    private AgentTask find(String id) {
        return read().stream()
                .filter(task -> task.id().equals(id))
                .findFirst()
                .orElseThrow(() -> SkillException.refused("no-task", "there is no task `" + id + "`")
                        .hint("give the `task_id` that `start_task` returned"));
    }

    private String requireOpen(String id) {
        AgentTask task = find(id);
        if (task.claim().isPresent()) {
            throw SkillException.refused(
                    "task-ended",
                    "the task `" + id + "` has ended already, as `"
                            + task.claim().get().outcome() + "`");
        }
        return id;
    }

    private static ObjectNode event(String kind, String id) {
        return Json.object()
                .put("event", kind)
                .put("task", id)
                .put("time", Instant.now().toString());
    }

    /** The events are worked out under the lock, so that two agents cannot both end one task. */
    private void append(Supplier<List<ObjectNode>> events) {
        Path file = file();
        try (ProcessLock held = ProcessLock.acquire(Path.of(file + ".lock"), "the tasks", Reporter.SILENT)) {
            String lines = events.get().stream()
                    .map(event -> Json.compact(event) + "\n")
                    .collect(Collectors.joining());
            if (!Files.exists(project.agentsFolder().resolve(".gitignore"))) {
                AtomicFiles.writeUnflushed(project.inside(project.localFolder().resolve(".gitignore")), "*\n");
            }
            try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
                out.seek(Math.max(0, out.length() - 1));
                int last = out.read();
                out.write(((last < 0 || last == '\n' ? "" : "\n") + lines).getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw SkillException.io("write", file, e);
        }
    }

    private Path file() {
        return project.inside(project.localFolder().resolve(FILE));
    }
}
