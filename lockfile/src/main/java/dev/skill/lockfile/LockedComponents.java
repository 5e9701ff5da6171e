package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a lock holds of a plugin besides its skills and commands to run. With the files of its folder, that is all that is
 * needed to make each agent's files again.
 *
 * @param generator the version of the rules by which those files are made
 * @param root the text that stands for the plugin-root variables
 * @param files those of {@code .agents/packages/PACKAGE}
 * @param capabilities what the audit found that they can do
 * @param references what each reference to a part, such as {@code PLUGIN:NAME}, was replaced by
 * @param notes what the plugin holds that no agent gets, and what it needs of the user
 */
public record LockedComponents(
        int generator,
        String root,
        List<LockedPart> parts,
        SortedMap<String, String> references,
        List<String> notes,
        SortedSet<String> capabilities,
        Fingerprint files,
        Optional<LockedPatch> patch) {
    public LockedComponents(
            int generator,
            String root,
            List<LockedPart> parts,
            SortedMap<String, String> references,
            List<String> notes,
            SortedSet<String> capabilities,
            Fingerprint files) {
        this(generator, root, parts, references, notes, capabilities, files, Optional.empty());
    }

    /** With the files that the folder has after this patch, or with none. */
    public LockedComponents withFiles(Fingerprint others, SortedSet<String> found, Optional<LockedPatch> applied) {
        return new LockedComponents(generator, root, parts, references, notes, found, others, applied);
    }

    /** The newest generator. A change to what any adapter writes needs a new number, and the old one's behaviour kept. */
    public static final int GENERATOR = 1;

    /** Where packages' folders are, from the project's root. */
    public static final String FOLDER = ".agents/packages";

    public List<LockedPart> parts(LockedPart.Kind kind) {
        return parts.stream().filter(part -> part.kind() == kind).toList();
    }

    public LockedComponents withCapabilities(SortedSet<String> others) {
        return new LockedComponents(generator, root, parts, references, notes, others, files, patch);
    }

    static LockedComponents read(JsonValue json) {
        long generator = json.get("generator").required().integer(0);
        if (generator != GENERATOR) {
            throw SkillException.refused(
                            "newer-lock",
                            "`" + Lock.FILE + "` has files made by generator " + generator
                                    + ", and this `skill` has only " + GENERATOR)
                    .hint("upgrade `skill`");
        }
        List<LockedPart> parts = new ArrayList<>();
        for (LockedPart.Kind kind : LockedPart.Kind.values()) {
            json.get(kind.key())
                    .fields()
                    .forEach((name, part) -> parts.add(new LockedPart(
                            kind,
                            kind == LockedPart.Kind.SERVER
                                    ? name
                                    : part.within(() -> new SkillName(name)).text(),
                            part.get("ownName").optionalString().orElse(name),
                            TreePaths.normalize(
                                    part.get("path").optionalString().orElse("")))));
        }
        return new LockedComponents(
                GENERATOR,
                json.get("root").string(),
                parts,
                new TreeMap<>(json.get("references").stringMap()),
                json.get("notes").strings(),
                new TreeSet<>(json.get("capabilities").strings()),
                LockReader.readFingerprint(json),
                json.get("patch").ifAny().map(LockedPatch::read));
    }

    void write(ObjectNode json) {
        json.put("generator", generator).put("root", root);
        for (LockedPart part : parts) {
            ObjectNode entry = json.withObjectProperty(part.kind().key()).putObject(part.name());
            if (!part.path().isEmpty()) {
                entry.put("path", part.path());
            }
            if (!part.ownName().equals(part.name())) {
                entry.put("ownName", part.ownName());
            }
        }
        references.forEach((from, to) -> json.withObjectProperty("references").put(from, to));
        LockWriter.list(json, "notes", notes);
        LockWriter.list(json, "capabilities", capabilities);
        json.put("hash", files.hash());
        patch.ifPresent(applied -> applied.write(json.putObject("patch")));
        LockWriter.list(json, "executable", files.executable());
        files.files().forEach(json.putObject("files")::put);
    }
}
