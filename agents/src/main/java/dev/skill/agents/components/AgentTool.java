package dev.skill.agents.components;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The tools that agents have in common, and what each agent calls them. */
public enum AgentTool {
    READ("Read", "read_file read_many_files", "read", "read", "view"),
    WRITE("Write", "write_file", "edit", "edit", "create"),
    EDIT("Edit", "replace", "edit", "edit", "multiedit notebookedit str_replace_editor apply_patch"),
    BASH("Bash", "run_shell_command", "execute", "bash", "shell powershell exec_command"),
    GREP("Grep", "grep_search", "search", "grep", "rg search_file_content"),
    GLOB("Glob", "glob list_directory", "search", "glob list", "ls"),
    WEB_FETCH("WebFetch", "web_fetch", "web", "webfetch", "fetch"),
    WEB_SEARCH("WebSearch", "google_web_search", "web", "websearch", "web_search"),
    AGENT("Agent", "invoke_agent", "agent", "task", "spawn_agent"),
    TODO("TodoWrite", "write_todos", "todo", "todowrite", "update_todo"),
    SKILL("Skill", "activate_skill", "skill", "skill", ""),
    ASK("AskUserQuestion", "ask_user", "ask_user", "question", "");

    private final String claude;
    private final String gemini;
    private final String copilot;
    private final String openCode;
    private final String others;

    /** Names are parted by spaces. Copilot's are those of a subagent's list, and OpenCode's are permissions. */
    AgentTool(String claude, String gemini, String copilot, String openCode, String others) {
        this.claude = claude;
        this.gemini = gemini;
        this.copilot = copilot;
        this.openCode = openCode;
        this.others = others;
    }

    /** The one tool that any agent calls by this name. */
    public static Optional<AgentTool> called(String name) {
        return Stream.of(values())
                .filter(tool -> tool.claude.equalsIgnoreCase(name))
                .findFirst()
                .or(() -> aliased(name).stream().findFirst());
    }

    /** The tools that an item of any agent's list stands for: Copilot's {@code edit} is both writing and editing. */
    static List<AgentTool> listed(String name) {
        List<AgentTool> aliased = name.equals(name.toLowerCase(Locale.ROOT)) ? aliased(name) : List.of();
        return aliased.isEmpty() ? called(name).stream().toList() : aliased;
    }

    private static List<AgentTool> aliased(String name) {
        String word = name.toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(tool -> words(tool.gemini + " " + tool.copilot + " " + tool.openCode + " " + tool.others)
                        .contains(word))
                .toList();
    }

    public String claudeName() {
        return claude;
    }

    /** Its name in the payloads of that agent's hooks. */
    public String calledBy(Dialect dialect) {
        if (dialect == Dialect.CURSOR) {
            return this == BASH ? "Shell" : this == EDIT ? "Write" : this == AGENT ? "Task" : claude;
        }
        if (dialect == Dialect.COPILOT) {
            return switch (this) {
                case READ, WRITE -> others;
                case WEB_FETCH, WEB_SEARCH -> "web_" + openCode.substring("web".length());
                default -> words(openCode).get(0);
            };
        }
        return namesIn(dialect).get(0);
    }

    List<String> namesIn(Dialect dialect) {
        return words(
                switch (dialect) {
                    case GEMINI -> gemini;
                    case COPILOT -> copilot;
                    case OPENCODE -> openCode;
                    default -> claude;
                });
    }

    private static List<String> words(String names) {
        return List.of(names.split(" "));
    }
}
