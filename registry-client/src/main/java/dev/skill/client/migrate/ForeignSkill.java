package dev.skill.client.migrate;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One skill of a claim, and what can tell which release of it was installed.
 *
 * @param folder its place in the package
 * @param essence that of its {@code copy}
 */
record ForeignSkill(
        ForeignEntry claim, SkillName name, String folder, Optional<InstalledCopy> copy, Optional<String> essence) {
    boolean hasEvidence() {
        return essence.isPresent() || claim.hash().isPresent();
    }

    /** Whether the skill's folder in {@code files} is what was installed. A recorded hash tells even after local edits. */
    boolean isIn(FileTree files, String at, Limits limits) {
        Predicate<String> isItsHash = hash -> hash.equals(SkillsCliHash.of(files.subtree(at)));
        return SkillFiles.at(files, at).isPresent()
                && (isCopyOf(files, at, limits)
                        || claim.hash().filter(isItsHash).isPresent());
    }

    boolean isCopyOf(FileTree files, String at, Limits limits) {
        return essence.isPresent()
                && essence.equals(SkillException.quietly(
                        () -> InstalledCopy.essence(Extraction.of(files, at, limits, warning -> {}))));
    }
}
