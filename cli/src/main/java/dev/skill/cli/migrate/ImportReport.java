package dev.skill.cli.migrate;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agents;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.client.migrate.ImportedPackage;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import dev.skill.operations.migrate.Imported;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Tells what an import took over, and what it could not. */
record ImportReport(Project project, Output output) implements Consumer<Imported> {
    @Override
    public void accept(Imported imported) {
        List<Imported.Row> rows = imported.rows();
        if (!imported.files().isEmpty()) {
            output.status("Read " + Words.quoted(imported.files(), 8));
        }
        if (output.wantsJson()) {
            output.json(imported.toJson());
        } else {
            Table.align(table(imported)).forEach(output::line);
        }
        for (Imported.Row row : rows) {
            row.skill()
                    .copy()
                    .filter(copy -> !copy.name().equals(row.skill().name().text()))
                    .ifPresent(copy -> output.warn("`" + project.display(copy.folder()) + "` is installed as `"
                            + row.skill().name() + "`; delete the old folder once you no longer need it"));
        }
        output.status(summary(imported));
        imported.plugins().stream()
                .map(Imported.Whole::file)
                .filter(file -> !imported.dryRun() && file.endsWith("settings.json"))
                .distinct()
                .forEach(file -> output.hint(
                        "take them out of `enabledPlugins` in `" + file + "`, or Claude Code loads each twice"));
        rows.stream()
                .filter(row -> row.skill().state() == ImportedPackage.State.EDITED
                        || row.skill().state() == ImportedPackage.State.UNMATCHED)
                .findFirst()
                .filter(row -> !imported.dryRun())
                .ifPresent(row -> output.hint(
                        "see what was kept with ", command("diff " + row.skill().name())));
    }

    private static List<List<String>> table(Imported imported) {
        List<List<String>> table = new ArrayList<>();
        imported.rows()
                .forEach(row -> table.add(List.of(
                        row.skill().state().toString(),
                        row.skill().name().text(),
                        row.owner().origin() + " " + row.owner().release().label())));
        imported.plugins()
                .forEach(row -> table.add(List.of(
                        "plugin",
                        row.plugin().name().text(),
                        row.plugin().origin() + " " + row.plugin().release().label())));
        imported.handWritten()
                .forEach(name -> table.add(
                        List.of("hand-written", name, "no known source; lives in " + Agents.STORE + " from now on")));
        imported.unmapped().forEach(item -> table.add(List.of("not mapped", item.name(), item.reason())));
        return table;
    }

    private static String summary(Imported imported) {
        int count = imported.rows().size() + imported.handWritten().size();
        String rest =
                imported.unmapped().isEmpty() ? "" : "; " + imported.unmapped().size() + " not mapped";
        if (count == 0 && imported.plugins().isEmpty()) {
            return (imported.unmapped().isEmpty() ? "Nothing new to import" : "Nothing was imported") + rest;
        }
        return (imported.dryRun() ? "Dry run: would import " : "Imported ")
                + Words.count(count, "skill")
                + (imported.plugins().isEmpty()
                        ? ""
                        : " and " + Words.count(imported.plugins().size(), "plugin"))
                + rest;
    }
}
