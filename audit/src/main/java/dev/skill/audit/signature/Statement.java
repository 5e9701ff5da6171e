package dev.skill.audit.signature;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedSignature;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What is signed: each file's SHA-256, and the paths that the signer left out.
 *
 * @param digests in the signed order, which decides the digest of the whole
 */
record Statement(Map<String, String> digests, List<String> ignored, boolean allowsLinks) {
    private static final String TYPE = "https://in-toto.io/Statement/v1";
    private static final String PREDICATE = "https://model_signing/signature/v1.0";

    static Statement of(FileTree files, List<String> ignored) {
        Map<String, String> digests = new LinkedHashMap<>();
        files.files().forEach((path, file) -> digests.put(path, digest(file)));
        return new Statement(digests, ignored, false);
    }

    /** Empty for a kind of statement that we cannot check, such as one over shards or with another hash. */
    static Optional<Statement> read(byte[] payload) {
        JsonValue json = Json.parse(payload, LockedSignature.FILE);
        JsonValue method = json.get("predicate").get("serialization");
        if (!json.get("_type").string().equals(TYPE)
                || !json.get("predicateType").string().equals(PREDICATE)
                || !method.get("method").string().equals("files")
                || !method.get("hash_type").string().equals("sha256")) {
            return Optional.empty();
        }
        Map<String, String> digests = new LinkedHashMap<>();
        for (JsonValue resource : json.get("predicate").get("resources").items()) {
            String digest = resource.get("digest")
                    .as(hex -> Digest.parse("sha256:" + hex))
                    .hex();
            if (digests.put(composed(resource.get("name").string()), digest) != null) {
                throw resource.invalid("is listed twice");
            }
        }
        Statement statement = new Statement(
                digests,
                method.get("ignore_paths").strings(),
                method.get("allow_symlinks").bool(false));
        List<JsonValue> subjects = json.get("subject").items();
        if (subjects.size() != 1
                || !subjects.get(0).get("digest").get("sha256").string().equals(statement.wholeDigest())) {
            throw json.get("subject").invalid("is not the digest of the listed files");
        }
        return Optional.of(statement);
    }

    byte[] payload(String name) {
        ObjectNode json = Json.object().put("_type", TYPE);
        json.putArray("subject")
                .addObject()
                .put("name", name)
                .putObject("digest")
                .put("sha256", wholeDigest());
        ObjectNode predicate = json.put("predicateType", PREDICATE).putObject("predicate");
        ArrayNode resources = predicate.putArray("resources");
        digests.forEach((path, digest) -> resources
                .addObject()
                .put("name", path)
                .put("algorithm", "sha256")
                .put("digest", digest));
        predicate
                .putObject("serialization")
                .put("method", "files")
                .put("hash_type", "sha256")
                .put("allow_symlinks", allowsLinks)
                .set("ignore_paths", Json.strings(ignored));
        return Json.pretty(json).getBytes(UTF_8);
    }

    /** Each way in which the files are not the signed ones, such as "`SKILL.md` was changed". */
    List<String> differences(FileTree files) {
        List<String> differences = new ArrayList<>();
        Set<String> missing = new LinkedHashSet<>(digests.keySet());
        files.files().forEach((path, file) -> {
            String signed = digests.get(composed(path));
            missing.remove(composed(path));
            if (signed == null ? !isLeftOut(path) : !signed.equals(digest(file))) {
                differences.add("`" + path + "` was " + (signed == null ? "added" : "changed"));
            }
        });
        missing.forEach(path -> differences.add("`" + path + "` is missing"));
        return differences;
    }

    boolean isLeftOut(String path) {
        return path.equals(LockedSignature.FILE)
                || ignored.stream()
                        .anyMatch(above -> !above.isEmpty() && TreePaths.isWithin(composed(path), composed(above)));
    }

    static String composed(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC);
    }

    private String wholeDigest() {
        return Digest.of(Digest.Algorithm.SHA256, HexFormat.of().parseHex(String.join("", digests.values())))
                .hex();
    }

    private static String digest(Entry.File file) {
        return file.content().digest(Digest.Algorithm.SHA256).hex();
    }
}
