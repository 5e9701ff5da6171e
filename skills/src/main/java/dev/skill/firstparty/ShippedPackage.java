package dev.skill.firstparty;

import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.version.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One release of a first-party package.
 *
 * @param digest the SHA-256 of a line for each file: the SHA-256 of its bytes in hex, two spaces and its path
 */
public record ShippedPackage(PackageName name, Version version, Digest digest, List<String> paths) {
    public String description() {
        return manifest().get("description").string();
    }

    /** Its {@code skill.json}. */
    public JsonValue manifest() {
        return Json.parse(read("skill.json"), name + "/skill.json");
    }

    /** Its files, checked against the digest. */
    public FileTree files() {
        Map<String, Entry> entries = new HashMap<>();
        paths.forEach(path -> entries.put(path, new Entry.File(Content.of(read(path)), false)));
        FileTree files = FileTree.of(entries);
        digest.require(digestOf(files), name + "@" + version);
        return files;
    }

    static Digest digestOf(FileTree files) {
        StringBuilder lines = new StringBuilder();
        files.files()
                .forEach((path, file) -> lines.append(Digest.of(
                                        Digest.Algorithm.SHA256, file.content().bytes())
                                .hex())
                        .append("  ")
                        .append(path)
                        .append('\n'));
        return Digest.sha256(lines.toString());
    }

    private byte[] read(String path) {
        return FirstParty.resource("packages/" + name.unscoped() + "/" + version + "/" + path);
    }
}
