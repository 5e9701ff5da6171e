package dev.skill.agents.components;

import java.util.Optional;
import java.util.stream.Stream;

/** The moments at which a plugin's hook can run, and what each agent calls them. */
public enum PluginEvent {
    SESSION_START("SessionStart", "source", "sessionStart", "SessionStart", "sessionStart", true),
    USER_PROMPT_SUBMIT("UserPromptSubmit", "", "userPromptSubmitted", "BeforeAgent", "beforeSubmitPrompt", true),
    PRE_TOOL_USE("PreToolUse", "tool_name", "preToolUse", "BeforeTool", "preToolUse", true),
    POST_TOOL_USE("PostToolUse", "tool_name", "postToolUse", "AfterTool", "postToolUse", true),
    STOP("Stop", "", "agentStop", "AfterAgent", "stop", true),
    SUBAGENT_STOP("SubagentStop", "agent_type", "subagentStop", "", "subagentStop", false),
    PRE_COMPACT("PreCompact", "trigger", "preCompact", "PreCompress", "preCompact", true),
    SESSION_END("SessionEnd", "reason", "sessionEnd", "SessionEnd", "sessionEnd", false),
    NOTIFICATION("Notification", "notification_type"),
    PERMISSION_REQUEST("PermissionRequest", "tool_name"),
    POST_TOOL_USE_FAILURE("PostToolUseFailure", "tool_name"),
    SUBAGENT_START("SubagentStart", "agent_type"),
    POST_COMPACT("PostCompact", "trigger"),
    USER_PROMPT_EXPANSION("UserPromptExpansion", "command_name"),
    STOP_FAILURE("StopFailure", "error");

    private final String claude;
    private final String matched;
    private final String copilot;
    private final String gemini;
    private final String cursor;
    private final boolean inOpenCode;

    PluginEvent(String claude, String matched, String copilot, String gemini, String cursor, boolean inOpenCode) {
        this.claude = claude;
        this.matched = matched;
        this.copilot = copilot;
        this.gemini = gemini;
        this.cursor = cursor;
        this.inOpenCode = inOpenCode;
    }

    /** One for Claude Code alone. */
    PluginEvent(String claude, String matched) {
        this(claude, matched, "", "", "", false);
    }

    public static Optional<PluginEvent> named(Dialect dialect, String name) {
        return Stream.of(values())
                .filter(event -> event.nameIn(dialect).equals(Optional.of(name)))
                .findFirst();
    }

    /** Nothing where the agent lacks it. */
    public Optional<String> nameIn(Dialect dialect) {
        String name = switch (dialect) {
            case COPILOT -> copilot;
            case GEMINI -> gemini;
            case CURSOR -> cursor;
            case CODEX -> cursor.isEmpty() ? "" : claude;
            case OPENCODE -> inOpenCode ? claude : "";
            default -> claude;
        };
        return Optional.of(name).filter(text -> !text.isEmpty());
    }

    /** The field of the payload that a matcher is about; empty where matchers are ignored. */
    public String matchedField() {
        return matched;
    }

    public boolean isAboutTool() {
        return matched.equals("tool_name");
    }

    @Override
    public String toString() {
        return claude;
    }
}
