package dev.skill.operations.migrate;

import dev.skill.client.migrate.ImportedPackage;
import dev.skill.client.migrate.SkippedEntry;
import dev.skill.lockfile.LockedPackage;
import dev.skill.operations.ResultJson;
import java.util.List;

/**
 * What an import took over, and what it could not.
 *
 * @param files the other tools' files that were read
 * @param handWritten the skills of no known source, which moved into the store
 */
public record Imported(
        List<String> files,
        List<Row> rows,
        List<Whole> plugins,
        List<String> handWritten,
        List<SkippedEntry> unmapped,
        boolean dryRun) {
    /** A skill, the package that now owns it, and the file that named it. */
    public record Row(ImportedPackage.Member skill, LockedPackage owner, String file) {
        ResultJson toJson() {
            return new ResultJson()
                    .add("name", skill.name())
                    .add("state", skill.state())
                    .add("file", file)
                    .add("package", owner.name())
                    .addAll(owner.release().toJson());
        }
    }

    /** A plugin, and the file that named it. */
    public record Whole(LockedPackage plugin, String file) {
        ResultJson toJson() {
            return new ResultJson()
                    .add("name", plugin.name())
                    .add("file", file)
                    .addAll(plugin.release().toJson());
        }
    }

    /** Whether there were skills to import, and none could be. */
    public boolean failed() {
        return rows.isEmpty() && plugins.isEmpty() && handWritten.isEmpty() && !unmapped.isEmpty();
    }

    public ResultJson toJson() {
        return new ResultJson()
                .add("dryRun", dryRun)
                .add("files", files)
                .add("skills", rows, Row::toJson)
                .add("plugins", plugins, Whole::toJson)
                .add("handWritten", handWritten)
                .add("unmapped", unmapped, ResultJson::of);
    }
}
