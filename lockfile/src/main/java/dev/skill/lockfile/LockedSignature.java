package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a skill's {@value #FILE} showed when it was checked.
 *
 * @param signer the subject of its certificate, or its key's fingerprint; empty if no signature could be checked
 * @param keys the fingerprints of the signer's key and of each key that certifies it, the root last
 */
public record LockedSignature(Status status, String signer, List<String> keys) {
    public static final String FILE = "skill.oms.sig";

    /** Whether the files are the signed ones. It says nothing of who is trusted. */
    public enum Status {
        VALID,
        BROKEN,
        UNCHECKED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean isValid() {
        return status == Status.VALID;
    }

    public boolean isTrustedBy(Set<String> trustedKeys) {
        return isValid() && keys.stream().anyMatch(trustedKeys::contains);
    }

    /** A renewed certificate has the same subject under the same root, and may have another key. */
    public boolean isBySignerOf(LockedSignature pinned) {
        return signer.equals(pinned.signer)
                && !pinned.keys.isEmpty()
                && keys.contains(pinned.keys.get(pinned.keys.size() - 1));
    }

    /** As every report words it. */
    public String describe(Set<String> trustedKeys) {
        return switch (status) {
            case VALID -> "signed by " + signer + (isTrustedBy(trustedKeys) ? ", trusted" : ", not trusted");
            case BROKEN -> "broken signature" + (signer.isEmpty() ? "" : " by " + signer);
            case UNCHECKED -> "unchecked signature";
        };
    }

    /** As every report's JSON has it. */
    public ObjectNode toJson(Set<String> trustedKeys) {
        return write().put("trusted", isTrustedBy(trustedKeys));
    }

    ObjectNode write() {
        ObjectNode json = Json.object().put("status", status.toString());
        if (!signer.isEmpty()) {
            json.put("signer", signer).set("keys", Json.strings(keys));
        }
        return json;
    }

    static LockedSignature read(JsonValue json) {
        String written = json.get("status").string();
        Status status = Stream.of(Status.values())
                .filter(known -> known.toString().equals(written))
                .findFirst()
                .orElseThrow(() -> json.get("status").invalid("must be `valid`, `broken` or `unchecked`"));
        return new LockedSignature(
                status,
                json.get("signer").optionalString().orElse(""),
                json.get("keys").strings());
    }
}
