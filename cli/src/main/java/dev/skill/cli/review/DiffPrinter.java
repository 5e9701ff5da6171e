package dev.skill.cli.review;

import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.diff.FileChange;
import dev.skill.audit.diff.LockDiff;
import dev.skill.audit.diff.LockDiffMarkdown;
import dev.skill.audit.diff.PackageDiff;
import dev.skill.audit.diff.SkillChange;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Release;
import dev.skill.operations.review.Diff;
import java.util.List;

/** Prints differences. A package's are a summary, then a patch in git's format. */
record DiffPrinter(Output output, boolean withPatch) {
    void print(LockDiff diff, String ref) {
        if (output.wantsJson()) {
            output.json(diff.toJson(ref));
        } else {
            output.text(LockDiffMarkdown.of(diff, ref));
        }
    }

    void print(Diff.Edits edits) {
        if (output.wantsJson()) {
            output.json(edits.toJson());
        } else if (edits.packages().isEmpty()) {
            output.status("No installed skill has been edited");
        } else {
            edits.packages().forEach(this::print);
        }
    }

    void print(PackageDiff diff) {
        if (output.wantsJson()) {
            output.json(diff.toJson());
            return;
        }
        String versions =
                diff.from().label() + " -> " + diff.to().map(Release::label).orElse("installed files");
        if (diff.isEmpty()) {
            output.status("No differences in `" + diff.name() + "`: " + versions);
            return;
        }
        output.line(Styled.bold(diff.name()), " " + versions);
        diff.fields().forEach(field -> output.line("  " + field.describe(text -> text, " -> ")));
        diff.skills().forEach(this::summary);
        for (SkillChange skill : withPatch ? diff.skills() : List.<SkillChange>of()) {
            output.line("");
            skill.files().forEach(file -> file.patch(skill.folder()).forEach(this::patchLine));
        }
    }

    private void summary(SkillChange skill) {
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
        if (!withPatch) {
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
