package dev.skill.audit.context;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.Content;
import java.util.Optional;

/** A skill that an agent finds. */
record ListedSkill(String name, String description, SkillDocument document, Document file) {
    /** Nothing for a skill that agents cannot use, which is for {@code lint} to report. */
    static Optional<ListedSkill> read(Document file, Limits limits) {
        try {
            SkillDocument document = SkillDocument.parse(Content.of(file.text()), file.name(), limits);
            String name = document.name().orElseGet(() -> Folders.name(file.folder()));
            return document.description().map(description -> new ListedSkill(name, description, document, file));
        } catch (SkillException e) {
            return Optional.empty();
        }
    }

    String field(String key) {
        return document.fields().get(key).stringIfAny().orElse("");
    }

    /** Whether only the user may invoke it, in the agents that allow this. */
    boolean isManual() {
        return field("disable-model-invocation").equalsIgnoreCase("true");
    }
}
