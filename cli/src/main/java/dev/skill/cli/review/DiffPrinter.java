package dev.skill.cli.review;

import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.diff.FieldChange;
import dev.skill.audit.diff.FileChange;
import dev.skill.audit.diff.PackageDiff;
import dev.skill.audit.diff.SkillChange;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Release;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A package's differences for people: a summary, then a patch in git's format. */
final class DiffPrinter {
    private final Output output;

    DiffPrinter(Output output) {
        this.output = output;
    }

    void print(PackageDiff diff, boolean withPatch) {
        String versions =
                diff.from().label() + " -> " + diff.to().map(Release::label).orElse("installed files");
        if (diff.isEmpty()) {
            output.status("No differences in `" + diff.name() + "`: " + versions);
            return;
        }
        output.line(Styled.bold(diff.name()), " " + versions);
        for (FieldChange field : diff.fields()) {
            output.line("  " + field.field() + " " + field.status() + ": "
                    + Stream.concat(field.before().stream(), field.after().stream())
                            .collect(Collectors.joining(" -> ")));
        }
        diff.skills().forEach(skill -> summary(skill, !withPatch));
        for (SkillChange skill : withPatch ? diff.skills() : List.<SkillChange>of()) {
            output.line("");
            skill.files().forEach(file -> file.patch(skill.folder()).forEach(this::patchLine));
        }
    }

    private void summary(SkillChange skill, boolean withFiles) {
        output.line(
                "  ",
                Styled.bold(skill.folder()),
                " " + skill.status() + ": " + Words.count(skill.files().size(), "file") + ", " + counts(skill.files()));
        if (!skill.capabilities().gained().isEmpty()) {
            output.line(
                    "    ",
                    Styled.yellow(
                            "now " + Capabilities.describe(skill.capabilities().gained(), Integer.MAX_VALUE)));
        }
        if (!skill.capabilities().lost().isEmpty()) {
            output.line("    no longer "
                    + Capabilities.describe(skill.capabilities().lost(), Integer.MAX_VALUE));
        }
        if (withFiles) {
            Table.align(skill.files().stream()
                            .map(file -> List.of(
                                    file.status().toString(),
                                    file.path(),
                                    file.note().orElseGet(() -> counts(List.of(file)))))
                            .toList())
                    .forEach(row -> output.line("    " + row));
        }
    }

    private static String counts(List<FileChange> files) {
        return "+" + files.stream().mapToLong(FileChange::addedLines).sum() + " -"
                + files.stream().mapToLong(FileChange::removedLines).sum();
    }

    /** In a pipe tabs stay tabs, so that the patch applies. */
    private void patchLine(String line) {
        if (!output.streams().outIsTerminal()) {
            output.text(line + "\n");
            return;
        }
        String text = line.replace("\t", "    ");
        output.line(
                switch (text.charAt(0)) {
                    case '+' -> Styled.green(text);
                    case '-' -> Styled.red(text);
                    case '@' -> Styled.cyan(text);
                    case ' ' -> text;
                    default -> Styled.bold(text);
                });
    }
}
