package dev.skill.audit.diff;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.content.Scanner;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.FileTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * How one skill differs.
 *
 * @param folder what stands before its files' paths in a patch
 */
public record SkillChange(
        SkillName name, String folder, Status status, CapabilityChange capabilities, List<FileChange> files) {

    /** Every skill that differs, in the order of their names. */
    public static List<SkillChange> between(Map<SkillName, FileTree> before, Map<SkillName, FileTree> after) {
        List<SkillChange> changes = new ArrayList<>();
        Pair.byKey(before, after)
                .forEach((name, pair) -> changes.add(of(name, name.text(), pair.before(), pair.after())));
        return changes.stream().filter(change -> !change.files.isEmpty()).toList();
    }

    public static SkillChange of(SkillName name, String folder, Optional<FileTree> before, Optional<FileTree> after) {
        FileTree old = before.orElse(FileTree.EMPTY);
        FileTree now = after.orElse(FileTree.EMPTY);
        List<FileChange> files = FileChange.between(old, now);
        Function<FileTree, Set<String>> capabilities = tree ->
                files.isEmpty() ? Set.of() : Scanner.scan(name.text(), tree).capabilities();
        return new SkillChange(
                name,
                folder,
                Status.of(before, after),
                CapabilityChange.between(capabilities.apply(old), capabilities.apply(now)),
                files);
    }

    ObjectNode toJson() {
        ObjectNode json =
                Json.object().put("name", name.text()).put("folder", folder).put("status", status.toString());
        json.set("capabilities", capabilities.toJson());
        ArrayNode list = json.putArray("files");
        files.forEach(file -> list.addObject()
                .put("path", file.path())
                .put("status", file.status().toString())
                .put("oldMode", file.modeBefore().orElse(null))
                .put("newMode", file.modeAfter().orElse(null))
                .put("binary", file.binary())
                .put("added", file.addedLines())
                .put("removed", file.removedLines())
                .put("patch", String.join("\n", file.patch(folder)) + "\n"));
        return json;
    }
}
