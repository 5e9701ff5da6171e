package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.Fingerprint;

/**
 * The project's own changes to what a package gives.
 *
 * @param digest of the patch's text
 * @param base the files that it applies to
 */
public record LockedPatch(Digest digest, Fingerprint base) {
    static LockedPatch read(JsonValue json) {
        return new LockedPatch(json.get("integrity").as(Digest::parse), LockReader.readFingerprint(json.get("base")));
    }

    void write(ObjectNode json) {
        ObjectNode files =
                json.put("integrity", digest.toString()).putObject("base").put("hash", base.hash());
        LockWriter.list(files, "executable", base.executable());
        base.files().forEach(files.putObject("files")::put);
    }
}
