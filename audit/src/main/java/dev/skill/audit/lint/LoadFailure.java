package dev.skill.audit.lint;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import java.util.List;
import java.util.stream.Stream;

/** What keeps a skill from loading, and in which agents. Claude Code and Cursor are from their documentation; the rest were run. */
enum LoadFailure {
    NONE(""),
    FILE_NAME("codex copilot gemini opencode"),
    FILE_IS_LINK("codex"),
    BYTE_ORDER_MARK("codex"),
    UTF_16("codex copilot opencode"),
    NOT_UNICODE("codex"),
    NO_FRONTMATTER("codex copilot gemini opencode"),
    UNQUOTED_COLON("copilot"),
    REPEATED_KEY("codex copilot opencode"),
    BROKEN_YAML("copilot opencode"),
    NO_NAME("cursor gemini opencode"),
    LONG_NAME("codex copilot"),
    NAME_CHARACTERS("copilot"),
    NUMERIC_NAME("copilot opencode"),
    NO_DESCRIPTION("codex cursor gemini opencode"),
    LONG_DESCRIPTION("copilot"),
    DESCRIPTION_NOT_TEXT("codex copilot opencode"),
    METADATA_NOT_MAP("codex"),
    HINT_NOT_TEXT("copilot");

    private final String agents;

    LoadFailure(String agents) {
        this.agents = agents;
    }

    List<Agent> rejectedBy() {
        return agents.isEmpty()
                ? List.of()
                : Stream.of(agents.split(" ")).map(Agents::named).toList();
    }
}
