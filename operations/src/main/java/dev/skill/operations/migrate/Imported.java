package dev.skill.operations.migrate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.migrate.ImportedPackage;
import dev.skill.client.migrate.SkippedEntry;
import dev.skill.core.json.Json;
import dev.skill.lockfile.LockedPackage;
import java.util.List;

/**
 * What an import took over, and what it could not.
 *
 * @param files the other tools' files that were read
 * @param handWritten the skills of no known source, which moved into the store
 */
public record Imported(
        List<String> files, List<Row> rows, List<String> handWritten, List<SkippedEntry> unmapped, boolean dryRun) {
    /** A skill, the package that now owns it, and the file that named it. */
    public record Row(ImportedPackage.Member skill, LockedPackage owner, String file) {}

    /** Whether there were skills to import, and none could be. */
    public boolean failed() {
        return rows.isEmpty() && handWritten.isEmpty() && !unmapped.isEmpty();
    }

    public ObjectNode toJson() {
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
