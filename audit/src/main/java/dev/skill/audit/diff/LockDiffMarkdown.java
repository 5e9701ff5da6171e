package dev.skill.audit.diff;

import dev.skill.core.text.Printable;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Release;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A lock's changes as Markdown for a pull request. Whatever comes from a lock stands in a code span, where no link, image,
 * HTML or mention is live; and there is no table, since a {@code |} would end a cell even there.
 */
public final class LockDiffMarkdown {
    private static final int MOST_FILES = 8;

    private final List<String> lines = new ArrayList<>();

    private LockDiffMarkdown() {}

    public static String of(LockDiff diff, String ref) {
        LockDiffMarkdown page = new LockDiffMarkdown();
        page.paragraph("## Skill changes since " + code(ref));
        page.paragraph(summary(diff));
        List<String> warnings =
                diff.packages().stream().flatMap(LockDiffMarkdown::warnings).toList();
        if (!warnings.isEmpty()) {
            page.paragraph("### To review");
            page.list(warnings);
        }
        diff.packages().forEach(page::section);
        return String.join("\n", page.lines);
    }

    private static String summary(LockDiff diff) {
        List<String> counts = new ArrayList<>();
        for (Status status : Status.values()) {
            long count = diff.packages().stream()
                    .filter(change -> change.status() == status)
                    .count();
            if (count > 0) {
                counts.add(Words.count(count, "package") + " " + status);
            }
        }
        return counts.isEmpty() ? "No package changed." : String.join(", ", counts) + ".";
    }

    private static Stream<String> warnings(LockDiff.PackageChange change) {
        List<String> warnings = new ArrayList<>();
        String name = code(change.name());
        if (change.changedSource()) {
            warnings.add(
                    name + " comes from **another source**: " + source(change.from()) + " → " + source(change.to()));
        }
        if (change.wasRepublished()) {
            warnings.add(name + " has **other bytes under the same version**");
        }
        change.fields().stream()
                .filter(FieldChange::isNewCommand)
                .forEach(field -> warnings.add(name + " **declares a command**, " + code(field.field()) + ": "
                        + code(field.after().orElseThrow())));
        Stream.concat(change.skills().stream(), change.folder().stream())
                .filter(skill -> !skill.capabilities().gained().isEmpty())
                .forEach(skill -> warnings.add(code(skill.name()) + " **gains** "
                        + codes(skill.capabilities().gained(), Integer.MAX_VALUE)));
        return warnings.stream();
    }

    private void section(LockDiff.PackageChange change) {
        String versions = Stream.concat(change.from().stream(), change.to().stream())
                .map(release -> code(release.label()))
                .distinct()
                .collect(Collectors.joining(" → "));
        paragraph("### " + code(change.name()) + " " + versions + ", " + change.status());
        List<String> items =
                new ArrayList<>(List.of("From " + source(change.to().or(change::from))));
        if (change.status() != Status.REMOVED) {
            change.fields().stream()
                    .filter(field -> !field.isNewCommand())
                    .forEach(field -> items.add(field.describe(LockDiffMarkdown::code, " → ")));
        }
        change.skills().forEach(skill -> items.add(describe("Skill ", skill)));
        change.folder().ifPresent(folder -> items.add(describe("The subagents, rules and other files of ", folder)));
        list(items);
    }

    private static String describe(String what, LockDiff.Skill skill) {
        StringBuilder item = new StringBuilder(what + code(skill.name()) + " " + skill.status());
        if (skill.status() == Status.CHANGED) {
            for (Status status : Status.values()) {
                List<String> files = skill.files().keySet().stream()
                        .filter(path -> skill.files().get(path) == status)
                        .toList();
                detail(item, status.toString(), files);
            }
            detail(item, "loses", skill.capabilities().lost());
        }
        detail(item, "newly executable", skill.executable());
        return item.toString();
    }

    private static void detail(StringBuilder item, String label, List<String> values) {
        if (!values.isEmpty()) {
            item.append("\n  - ").append(label).append(' ').append(codes(values, MOST_FILES));
        }
    }

    private void paragraph(String text) {
        lines.addAll(List.of(text, ""));
    }

    private void list(List<String> items) {
        items.forEach(item -> lines.add("- " + item));
        lines.add("");
    }

    private static String source(Optional<Release> release) {
        return code(release.orElseThrow().origin());
    }

    private static String codes(List<String> values, int most) {
        return Words.listed(values.stream().map(LockDiffMarkdown::code).toList(), most);
    }

    /** Parsers stop treating a very long run of backticks as a fence, so a backtick in the text is escaped, not out-fenced. */
    static String code(Object value) {
        String text = Printable.line(value.toString()).replace("`", "\\u{60}");
        return "`" + (text.isEmpty() ? " " : text) + "`";
    }
}
