package dev.skill.client.migrate;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Spec;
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
                String name = inventory.name(file);
                inventory.entry(
                        file,
                        copy.name(),
                        () -> claims(SkillDocument.parse(content, name, limits), copy, name, inventory));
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
        // `github-ref` is only what was resolved, and is there for a skill that floats too.
        Optional<String> ref = document.setting("github-pinned")
                .stringIfAny()
                .map(name -> name.replaceFirst("^refs/(heads|tags)/", ""));
        Optional<String> path = document.setting("github-path").stringIfAny();
        Optional<String> hash = document.setting("github-tree-sha").stringIfAny();
        Spec spec = Inventory.git(repository.get(), "", ref);
        return List.of(ForeignEntry.of(file, spec, Optional.empty()).only(copy.name(), path, hash));
    }
}
