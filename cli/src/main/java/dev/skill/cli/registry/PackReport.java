package dev.skill.cli.registry;

import dev.skill.audit.Finding;
import dev.skill.cli.audit.FindingPrinter;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.client.pack.PackedPackage;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import dev.skill.operations.publish.Preview;
import java.util.List;
import java.util.Locale;

/** What {@code pack} and {@code publish} say of a package on stderr. */
record PackReport(Output output) implements Preview {
    @Override
    public void finding(Finding finding, boolean blocks) {
        FindingPrinter.text(finding, output, blocks ? output::message : output::status);
    }

    @Override
    public void files(PackedPackage packed, FileTree files, long archiveBytes) {
        output.status(
                Styled.bold(packed),
                ": " + Words.count(packed.skills().size(), "skill") + ", "
                        + Words.count(files.entries().size(), "file") + ", " + size(archiveBytes) + " packed");
        Table.align(files.files().entrySet().stream()
                        .map(file -> List.of(
                                file.getKey(), size(file.getValue().content().size())))
                        .toList())
                .forEach(row -> output.status("  " + row));
    }

    private static String size(long bytes) {
        if (bytes < 1 << 10) {
            return bytes + " B";
        }
        return bytes < 1 << 20
                ? String.format(Locale.ROOT, "%.1f KiB", bytes / 1024.0)
                : String.format(Locale.ROOT, "%.1f MiB", bytes / 1048576.0);
    }
}
