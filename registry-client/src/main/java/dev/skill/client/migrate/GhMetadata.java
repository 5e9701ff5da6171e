package dev.skill.client.migrate;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code gh skill install} writes where a skill came from into its frontmatter, and keeps no lock in a project. */
final class GhMetadata {
    private GhMetadata() {}

    static void read(List<InstalledCopy> copies, Limits limits, Inventory inventory) {
        for (InstalledCopy copy : copies) {
            Path file = copy.folder().resolve(SkillDocument.FILE);
            Content content = Content.of(file);
            boolean claimed = SkillName.from(copy.name())
                    .filter(inventory.managed()::contains)
                    .isPresent();
            if (!claimed
                    && content.size() <= limits.of(Limit.SKILL_MD_BYTES)
                    && content.text().contains("github-repo")) {
                inventory.entry(
                        file,
                        copy.name(),
                        () -> claims(
                                SkillDocument.parse(content, inventory.name(file), limits),
                                copy,
                                inventory.name(file),
                                inventory));
            }
        }
    }

    private static List<ForeignEntry> claims(
            SkillDocument document, InstalledCopy copy, String file, Inventory inventory) {
        Optional<String> repository = document.setting("github-repo").stringIfAny();
        if (repository.isEmpty()) {
            return List.of();
        }
        inventory.managed(copy.name());
        Optional<String> ref =
                document.setting("github-ref").stringIfAny().map(name -> name.replaceFirst("^refs/(heads|tags)/", ""));
        return List.of(ForeignEntry.ofSkill(
                file,
                Inventory.git(repository.get(), "", ref),
                copy.name(),
                document.setting("github-path").stringIfAny(),
                Optional.empty(),
                document.setting("github-tree-sha").stringIfAny()));
    }
}
