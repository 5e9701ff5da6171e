package dev.skill.checks.engine;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.Failure;
import dev.skill.checks.result.Skipped;
import dev.skill.checks.result.ToolRun;
import dev.skill.checks.result.Uncovered;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Gathers what jobs find, from any thread, and puts it in an order that does not depend on timing. */
final class Results {
    private final SortedSet<Diagnostic> diagnostics = new TreeSet<>();
    private final SortedSet<Diagnostic> elsewhere = new TreeSet<>();
    private final SortedSet<Diagnostic> baselined = new TreeSet<>();
    private final SortedSet<String> formatted = new TreeSet<>();
    private final SortedSet<String> fixed = new TreeSet<>();
    private final List<ToolRun> ran = new ArrayList<>();
    private final SortedMap<String, Skipped> skipped = new TreeMap<>();
    private final List<Failure> failures = new ArrayList<>();

    synchronized void found(
            Collection<Diagnostic> asked, Collection<Diagnostic> other, Collection<Diagnostic> accepted) {
        diagnostics.addAll(asked);
        elsewhere.addAll(other);
        baselined.addAll(accepted);
    }

    synchronized void rewrote(Phase phase, Collection<String> files) {
        (phase == Phase.FORMAT ? formatted : fixed).addAll(files);
    }

    synchronized void ran(ToolRun run) {
        ran.add(run);
    }

    synchronized void skip(
            Check check, String tool, Skipped.Cause cause, String reason, Message hint, Collection<String> files) {
        skipped.computeIfAbsent(
                        check.id() + "\n" + tool + "\n" + reason,
                        key -> new Skipped(check.id(), tool, cause, reason, hint, new ArrayList<>()))
                .files()
                .addAll(files);
    }

    synchronized void fail(Job job, String message, List<String> output) {
        failures.add(new Failure(
                job.check().id(),
                job.tool().name(),
                "`" + job.tool().name() + "` " + message,
                output.stream().map(Message::of).toList()));
    }

    synchronized void unreadable(PackageName owner, SkillException cause) {
        failures.add(new Failure(owner.text(), owner.text(), cause.getMessage(), cause.hints()));
    }

    /** A file that was only added as a dependent is not worth a word. */
    synchronized void dropSkipsBut(Predicate<String> asked) {
        skipped.values().forEach(skip -> skip.files().removeIf(asked.negate()));
        skipped.values().removeIf(skip -> skip.files().isEmpty());
    }

    synchronized CheckReport report(List<String> ignored, List<Uncovered> uncovered) {
        skipped.replaceAll((key, skip) -> new Skipped(
                skip.check(),
                skip.tool(),
                skip.cause(),
                skip.reason(),
                skip.hint(),
                List.copyOf(new TreeSet<>(skip.files()))));
        return new CheckReport(
                worstOfEach(diagnostics),
                elsewhere.stream()
                        .filter(other -> other.severity().fails() && !diagnostics.contains(other))
                        .toList(),
                List.copyOf(baselined),
                List.copyOf(formatted),
                List.copyOf(fixed),
                ran.stream()
                        .sorted(Comparator.comparing(ToolRun::check)
                                .thenComparing(run -> run.files().get(0)))
                        .toList(),
                List.copyOf(skipped.values()),
                failures.stream()
                        .distinct()
                        .sorted(Comparator.comparing(Failure::check).thenComparing(Failure::message))
                        .toList(),
                ignored,
                uncovered);
    }

    /** Two checks may run one rule at two severities. */
    private static List<Diagnostic> worstOfEach(SortedSet<Diagnostic> sorted) {
        Set<List<String>> seen = new HashSet<>();
        return sorted.stream()
                .filter(one -> seen.add(List.of(one.place(), one.tool(), one.rule(), one.message())))
                .toList();
    }
}
