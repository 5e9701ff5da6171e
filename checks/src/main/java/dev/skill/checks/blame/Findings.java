package dev.skill.checks.blame;

import dev.skill.checks.result.Diagnostic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Pairs a file's findings with its earlier ones. Each earlier one excuses one at most, so a second of the same wording is new. */
public final class Findings {
    private static final Pattern PLACE = Pattern.compile("(?i)(?<=\\bline )\\d+|(?<=\\.\\w{1,6}):\\d+(:\\d+)?");

    private Findings() {}

    /** Those of the {@code present} findings that the file did not have before. */
    public static List<Diagnostic> newIn(
            List<Diagnostic> present, byte[] text, List<Diagnostic> earlier, byte[] earlierText) {
        LineDiff diff = LineDiff.of(earlierText, text);
        BiPredicate<Diagnostic, Diagnostic> inPlace = (old, now) -> {
            LineDiff.Hunk fate = diff.fateOf(old.line() - 1);
            return fate.newStart() < now.line() && now.line() <= fate.newEnd();
        };
        BiPredicate<Diagnostic, Diagnostic> sameCode =
                (old, now) -> code(diff.before(), old).equals(code(diff.after(), now));
        // A tool puts what it says of a whole file on the first line, whatever stands there.
        BiPredicate<Diagnostic, Diagnostic> atTop = (old, now) -> old.line() <= 1 && now.line() <= 1;
        Map<List<String>, List<Diagnostic>> unpaired = earlier.stream()
                .collect(Collectors.groupingBy(Findings::wording, Collectors.toCollection(ArrayList::new)));
        List<Diagnostic> left = present;
        for (BiPredicate<Diagnostic, Diagnostic> same : List.of(
                inPlace.and(sameCode).and((old, now) -> old.column() == now.column()),
                inPlace.and(sameCode),
                sameCode,
                inPlace,
                atTop)) {
            List<Diagnostic> rest = new ArrayList<>();
            for (Diagnostic now : left) {
                List<Diagnostic> alike = unpaired.getOrDefault(wording(now), List.of());
                alike.stream()
                        .filter(old -> same.test(old, now))
                        .findFirst()
                        .ifPresentOrElse(alike::remove, () -> rest.add(now));
            }
            left = rest;
        }
        return left;
    }

    /** Of the files that are gone, the one that shares most of its lines with this new text, if that is half or more. */
    public static Optional<String> renamedFrom(byte[] text, Map<String, byte[]> gone) {
        Set<String> lines = new HashSet<>(LineDiff.lines(text));
        Map<String, Double> likeness = new TreeMap<>();
        gone.forEach((file, bytes) -> {
            Set<String> old = new HashSet<>(LineDiff.lines(bytes));
            likeness.put(
                    file,
                    (double) old.stream().filter(lines::contains).count()
                            / Math.max(1, Math.max(old.size(), lines.size())));
        });
        return likeness.entrySet().stream()
                .filter(file -> file.getValue() >= 0.5)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** Without the line numbers that a message may quote. */
    private static List<String> wording(Diagnostic found) {
        return List.of(
                found.rule(),
                found.severity().toString(),
                PLACE.matcher(found.message()).replaceAll(""));
    }

    private static String code(List<String> lines, Diagnostic found) {
        return found.line() < 1 || found.line() > lines.size()
                ? ""
                : lines.get(found.line() - 1).strip();
    }
}
