package dev.skill.installer.settings;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.text.DecodedText;
import dev.skill.installer.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Iterator;
import java.util.Optional;

/**
 * A file as it was before we changed it.
 *
 * @param bytes nothing if we created it
 * @param emptyFolder the folder above a file that we created, if the user had it and it was empty
 * @param written the digest of what we last wrote
 */
record OriginalFile(Optional<byte[]> bytes, Optional<Path> emptyFolder, String written) {
    private static final int FORMAT = 1;

    static OriginalFile of(Path file, Optional<byte[]> current) {
        Path folder = requireNonNull(file.getParent());
        while (!Files.exists(folder)) {
            folder = requireNonNull(folder.getParent());
        }
        return new OriginalFile(
                current, Optional.of(folder).filter(at -> Folders.list(at).isEmpty()), "");
    }

    /** Without its record a file is only edited in place, so a damaged one is passed over. */
    static Optional<OriginalFile> read(Path record) {
        try {
            return Json.readIfExists(record)
                    .filter(json -> json.get("format").integer(0) == FORMAT)
                    .map(json -> new OriginalFile(
                            json.get("bytes").optional(Base64.getDecoder()::decode),
                            json.get("emptyFolder").optional(record::resolve),
                            json.get("written").string()));
        } catch (SkillException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Settings can hold secrets, so only the user may read the copy. */
    void write(Path record, byte[] replacement, Disk disk) {
        ObjectNode json = Json.object().put("format", FORMAT).put("written", digest(replacement));
        bytes.ifPresent(content -> json.put("bytes", Base64.getEncoder().encodeToString(content)));
        emptyFolder.ifPresent(folder -> json.put("emptyFolder", folder.toString()));
        try {
            disk.writePrivate(record, Json.pretty(json));
        } catch (IOException e) {
            throw SkillException.io("write", record, e);
        }
    }

    boolean isOnlyChangedByUs(Optional<byte[]> current) {
        return current.map(OriginalFile::digest).equals(Optional.of(written));
    }

    /** Whether the text says what the original did, whatever adding and removing has done to its layout. */
    boolean saysTheSameAs(String text) {
        return bytes.filter(content -> meaning(DecodedText.of(content).text()).equals(meaning(text)))
                .isPresent();
    }

    private static String meaning(String text) {
        try {
            JsonNode root = JsonEditor.of(text, "").value().node();
            if (root instanceof ObjectNode object) {
                // Cursor's file gets a `version` if it has none.
                object.remove("version");
            }
            return Json.compact(withoutEmpties(root));
        } catch (SkillException notJson) {
            return text.replaceAll("\\s+", "");
        }
    }

    private static JsonNode withoutEmpties(JsonNode node) {
        for (Iterator<JsonNode> children = node.elements(); children.hasNext(); ) {
            JsonNode child = withoutEmpties(children.next());
            if (child.isNull() || (child.isContainerNode() && child.isEmpty())) {
                children.remove();
            }
        }
        return node;
    }

    private static String digest(byte[] bytes) {
        return Digest.of(Digest.Algorithm.SHA256, bytes).toString();
    }
}
