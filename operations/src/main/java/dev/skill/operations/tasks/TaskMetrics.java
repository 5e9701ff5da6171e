package dev.skill.operations.tasks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.skill.checks.tasks.AgentTask;
import dev.skill.core.SkillException;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How tasks ended, and how often a claimed success stood up to the checks at the end of its turn. */
public record TaskMetrics(List<AgentTask> tasks) {
    private static final List<String> STATES =
            List.of("confirmed", "refuted", "unchecked", "partial", "failure", "open");
    private static final List<Double> BAND_EDGES = List.of(0.0, 0.5, 0.7, 0.8, 0.9, 1.0);
    private static final int MOST_LISTED = 10;

    /** The checked claims whose confidence is at least {@code from}, and below {@code to} unless that is 1. */
    public record Band(double from, double to, int claims, long confirmed, double meanConfidence) {
        public double successRate() {
            return (double) confirmed / claims;
        }
    }

    public static TaskMetrics read(Project project) {
        return new TaskMetrics(TrackTasks.log(project).read());
    }

    /** Those started within a {@code day}, {@code week} or {@code month}, or {@code all}; the outcome is the claimed one, or a state. */
    public TaskMetrics within(String period, Optional<String> type, Optional<String> outcome) {
        Instant since = switch (period) {
            case "day" -> Instant.now().minus(Duration.ofDays(1));
            case "week" -> Instant.now().minus(Duration.ofDays(7));
            case "month" -> Instant.now().minus(Duration.ofDays(30));
            case "all" -> Instant.MIN;
            default -> throw SkillException.usage("the period is `day`, `week`, `month` or `all`");
        };
        return new TaskMetrics(tasks.stream()
                .filter(task -> task.started().isAfter(since))
                .filter(task -> type.map(task.type()::equalsIgnoreCase).orElse(true))
                .filter(task -> outcome.map(
                                word -> word.equals(task.state()) || (word.equals("success") && task.claimsSuccess()))
                        .orElse(true))
                .toList());
    }

    /** The number of tasks in each {@link AgentTask#state}. */
    public Map<String, Long> states() {
        Map<String, Long> counts = new LinkedHashMap<>();
        STATES.forEach(state -> counts.put(
                state, tasks.stream().filter(task -> task.state().equals(state)).count()));
        return counts;
    }

    /** The mean squared distance between confidence and result: 0 is perfect, and always saying 0.5 gives 0.25. */
    public OptionalDouble brierScore() {
        return checked()
                .mapToDouble(task -> Math.pow(confidence(task) - result(task), 2))
                .average();
    }

    /** Those that hold a claim. */
    public List<Band> bands() {
        List<Band> bands = new ArrayList<>();
        for (int i = 1; i < BAND_EDGES.size(); i++) {
            double from = BAND_EDGES.get(i - 1);
            double to = BAND_EDGES.get(i);
            List<AgentTask> within = checked()
                    .filter(task -> confidence(task) >= from && (confidence(task) < to || to == 1))
                    .toList();
            within.stream()
                    .mapToDouble(TaskMetrics::confidence)
                    .average()
                    .ifPresent(mean -> bands.add(new Band(
                            from,
                            to,
                            within.size(),
                            within.stream().filter(task -> result(task) == 1).count(),
                            mean)));
        }
        return bands;
    }

    /** The checks that refuted the most claims, each with how many. */
    public List<Map.Entry<String, Long>> failingChecks() {
        return checked()
                .flatMap(task -> task.failing().orElseThrow().stream())
                .collect(Collectors.groupingBy(check -> check, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MOST_LISTED)
                .toList();
    }

    public ResultJson toJson() {
        return new ResultJson()
                .add("tasks", tasks.size())
                .add("states", states())
                .add(
                        "successRate",
                        number(checked().mapToDouble(TaskMetrics::result).average()))
                .add("brierScore", number(brierScore()))
                .add(
                        "byConfidence",
                        bands(),
                        band -> new ResultJson()
                                .add("from", number(band.from()))
                                .add("to", number(band.to()))
                                .add("claims", band.claims())
                                .add("confirmed", band.confirmed())
                                .add("meanConfidence", number(band.meanConfidence()))
                                .add("successRate", number(band.successRate())))
                .add(
                        "failingChecks",
                        failingChecks(),
                        check -> new ResultJson().add("check", check.getKey()).add("claims", check.getValue()));
    }

    /** With the states of each day that has tasks, and the latest tasks. */
    public ResultJson toJsonWithHistory(ZoneId zone) {
        SortedMap<LocalDate, List<AgentTask>> days = tasks.stream()
                .collect(Collectors.groupingBy(
                        task -> LocalDate.ofInstant(task.started(), zone), TreeMap::new, Collectors.toList()));
        List<AgentTask> latest = new ArrayList<>(tasks.subList(Math.max(0, tasks.size() - MOST_LISTED), tasks.size()));
        Collections.reverse(latest);
        return toJson().add(
                        "days",
                        days.entrySet(),
                        day -> new ResultJson()
                                .add("day", day.getKey())
                                .add("states", new TaskMetrics(day.getValue()).states()))
                .add("latest", latest, TrackTasks::toJson);
    }

    private Stream<AgentTask> checked() {
        return tasks.stream()
                .filter(task -> task.claimsSuccess() && task.failing().isPresent());
    }

    private static double confidence(AgentTask task) {
        return task.claim().orElseThrow().confidence();
    }

    private static double result(AgentTask task) {
        return task.failing().orElseThrow().isEmpty() ? 1 : 0;
    }

    private static JsonNode number(OptionalDouble value) {
        return value.isPresent() ? number(value.getAsDouble()) : NullNode.getInstance();
    }

    private static JsonNode number(double value) {
        return JsonNodeFactory.instance.numberNode(Math.round(value * 1000) / 1000.0);
    }
}
