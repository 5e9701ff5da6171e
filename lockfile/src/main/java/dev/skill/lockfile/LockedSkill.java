package dev.skill.lockfile;

import dev.skill.core.skill.Repair;
import dev.skill.core.skill.SkillName;
import dev.skill.core.skill.Ties;
import dev.skill.core.tree.Fingerprint;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;

/**
 * An installed skill.
 *
 * @param path its folder in the package; empty for the root
 * @param capabilities what the audit found that it can do
 * @param ties with what it needs only where a repair depends on that
 */
public record LockedSkill(
        SkillName name,
        String path,
        Set<Repair> repairs,
        SortedSet<String> capabilities,
        Fingerprint fingerprint,
        Optional<LockedSignature> signature,
        Ties ties,
        Optional<LockedPatch> patch) {
    private static final Set<Repair> VERSION_1_REPAIRS = Set.of(Repair.ENCODING, Repair.YAML, Repair.NAME);

    public LockedSkill(
            SkillName name, String path, Set<Repair> repairs, SortedSet<String> capabilities, Fingerprint fingerprint) {
        this(name, path, repairs, capabilities, fingerprint, Optional.empty(), Ties.NONE, Optional.empty());
    }

    public LockedSkill withSignature(Optional<LockedSignature> other) {
        return new LockedSkill(name, path, repairs, capabilities, fingerprint, other, ties, patch);
    }

    public LockedSkill withTies(Ties others) {
        return new LockedSkill(name, path, repairs, capabilities, fingerprint, signature, others, patch);
    }

    /** With the files that it has after this patch, or with none. */
    public LockedSkill withFiles(Fingerprint files, SortedSet<String> found, Optional<LockedPatch> applied) {
        return new LockedSkill(name, path, repairs, found, files, signature, ties, applied);
    }

    /** Its files as its package gives them, before any patch. */
    public Fingerprint original() {
        return patch.map(LockedPatch::base).orElse(fingerprint);
    }

    /** Whether it uses something that a reader of {@code lockfileVersion} 1 would misread. */
    boolean needsVersion2() {
        return patch.isPresent()
                || signature.isPresent()
                || !ties.neededBy().isEmpty()
                || !VERSION_1_REPAIRS.containsAll(repairs);
    }
}
