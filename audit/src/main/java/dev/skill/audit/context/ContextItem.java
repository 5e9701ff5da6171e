package dev.skill.audit.context;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import java.util.Locale;

/**
 * Something that an agent puts into its context.
 *
 * @param name the file, or the skill
 * @param note when or why it is loaded, if that is not plain; else empty
 */
public record ContextItem(Kind kind, String name, int tokens, String note) {
    /** Where the text comes from. */
    public enum Kind {
        INSTRUCTIONS,
        IMPORT,
        RULE,
        SKILL_LIST,
        SKILL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    ObjectNode toJson() {
        return Json.object()
                .put("kind", kind.toString())
                .put("name", name)
                .put("tokens", tokens)
                .put("note", note);
    }
}
