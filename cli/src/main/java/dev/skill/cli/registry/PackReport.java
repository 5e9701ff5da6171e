package dev.skill.cli.registry;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.client.npm.NpmTarball;
import dev.skill.client.pack.PackedPackage;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import java.util.List;
import java.util.Locale;

/** What {@code pack} and {@code publish} say of a tarball. */
final class PackReport {
    private PackReport() {}

    /** Lists the files on stderr. */
    static void list(NpmTarball tarball, Output output) {
        list(tarball.packed(), tarball.files(), tarball.bytes().length, output);
    }

    static void list(PackedPackage packed, FileTree files, long archiveBytes, Output output) {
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

    static ObjectNode json(NpmTarball tarball) {
        PackedPackage packed = tarball.packed();
        ObjectNode json = Json.object()
                .put("name", packed.name().text())
                .put("version", packed.version().toString())
                .put("integrity", tarball.integrity().toString())
                .put("size", tarball.bytes().length);
        ArrayNode skills = json.putArray("skills");
        packed.skills()
                .forEach(skill -> skills.addObject().put("name", skill.name().text()));
        ArrayNode files = json.putArray("files");
        tarball.files()
                .files()
                .forEach((path, file) -> files.addObject()
                        .put("path", path)
                        .put("size", file.content().size()));
        return json;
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
