package dev.skill.cli.migrate;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agents;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.client.migrate.ImportedPackage;
import dev.skill.client.migrate.SkippedEntry;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Tells what an import took over, and what it could not. */
record ImportReport(
        List<String> files, Import goal, List<String> handWritten, List<SkippedEntry> unmapped, boolean dryRun) {
    private record Row(ImportedPackage.Member skill, LockedPackage owner, String file) {}

    void print(Session session, Lock lock) {
        Output output = session.output();
        List<Row> rows = new ArrayList<>();
        goal.accepted()
                .forEach(next -> next.mapped()
                        .skills()
                        .forEach(skill -> lock.ownerOf(skill.name())
                                .ifPresent(owner -> rows.add(
                                        new Row(skill, owner, next.mapped().file())))));
        rows.sort(Comparator.comparing(row -> row.skill().name()));
        if (!files.isEmpty()) {
            output.status("Read " + Words.quoted(files, 8));
        }
        if (output.wantsJson()) {
            output.json(json(rows));
        } else {
            Table.align(table(rows)).forEach(output::line);
        }
        for (Row row : rows) {
            row.skill()
                    .copy()
                    .filter(copy -> !copy.name().equals(row.skill().name().text()))
                    .ifPresent(
                            copy -> output.warn("`" + session.project().display(copy.folder()) + "` is installed as `"
                                    + row.skill().name() + "`; delete the old folder once you no longer need it"));
        }
        output.status(summary(rows.size() + handWritten.size()));
        rows.stream()
                .filter(row -> row.skill().state() == ImportedPackage.State.EDITED
                        || row.skill().state() == ImportedPackage.State.UNMATCHED)
                .findFirst()
                .filter(row -> !dryRun)
                .ifPresent(row -> output.hint(
                        "see what was kept with ", command("diff " + row.skill().name())));
    }

    private List<List<String>> table(List<Row> rows) {
        List<List<String>> table = new ArrayList<>();
        rows.forEach(row -> table.add(List.of(
                row.skill().state().toString(),
                row.skill().name().text(),
                row.owner().release().origin() + " " + row.owner().release().label())));
        handWritten.forEach(name ->
                table.add(List.of("hand-written", name, "no known source; lives in " + Agents.STORE + " from now on")));
        unmapped.forEach(item -> table.add(List.of("not mapped", item.name(), item.reason())));
        return table;
    }

    private String summary(int count) {
        String rest = unmapped.isEmpty() ? "" : "; " + unmapped.size() + " not mapped";
        if (count == 0) {
            return (unmapped.isEmpty() ? "Nothing new to import" : "Nothing was imported") + rest;
        }
        return (dryRun ? "Dry run: would import " : "Imported ") + Words.count(count, "skill") + rest;
    }

    private ObjectNode json(List<Row> rows) {
        ObjectNode json = Json.object().put("dryRun", dryRun).set("files", Json.strings(files));
        ArrayNode skills = json.putArray("skills");
        for (Row row : rows) {
            skills.addObject()
                    .put("name", row.skill().name().text())
                    .put("state", row.skill().state().toString())
                    .put("file", row.file())
                    .put("package", row.owner().name().text())
                    .setAll(row.owner().release().toJson());
        }
        json.set("handWritten", Json.strings(handWritten));
        ArrayNode others = json.putArray("unmapped");
        unmapped.forEach(item -> others.addObject()
                .put("name", item.name())
                .put("file", item.file())
                .put("reason", item.reason()));
        return json;
    }
}
