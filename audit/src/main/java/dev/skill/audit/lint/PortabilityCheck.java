package dev.skill.audit.lint;

import dev.skill.agents.Agents;
import dev.skill.audit.markdown.Markdown;
import dev.skill.core.skill.SkillDocument;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text of a SKILL.md that holds in one agent, or on one machine, alone. Each thing is reported at its first mention. */
final class PortabilityCheck {
    private record Tools(String agent, Pattern names) {}

    private static final List<Tools> TOOLS = List.of(
            new Tools(
                    "claude",
                    Pattern.compile(
                            "\\b(?:TodoWrite|AskUserQuestion|WebFetch|WebSearch|NotebookEdit|MultiEdit|(?:Enter|Exit)PlanMode)\\b"
                                    + "|(?<![^`*\\s(])(?:Bash|Grep|Glob|Task|Skill)(?=[`*]{0,2} tool\\b)"
                                    + "|(?<=(?:the|The|[Uu]se) [`*]{0,2})(?:Read|Write|Edit)(?=[`*]{0,2} tool\\b)")),
            new Tools("codex", Pattern.compile("\\b(?:apply_patch|update_plan)\\b")),
            new Tools("gemini", Pattern.compile("\\b(?:run_shell_command|read_many_files|google_web_search)\\b")),
            new Tools("cursor", Pattern.compile("\\b(?:run_terminal_cmd|codebase_search)\\b")));

    private static final Pattern AGENT_FOLDER = Pattern.compile(
            "(?<![\\w.])\\.(?:claude|codex|cursor|gemini|opencode|copilot|github|windsurf)/skills/[\\w-]++/"
                    + "|\\bCLAUDE_(?:PLUGIN_ROOT|SKILL_DIR)\\b");

    /** Homes whose owner's name is not plainly a placeholder or a service's, and the folders of Claude's own sandbox. */
    private static final Pattern MACHINE_PATH =
            Pattern.compile("(?<![\\w./~:-])(?:(?:/Users/|/home/|[A-Z]:\\\\{1,2}Users\\\\{1,2})"
                    + "(?!(?i:user\\w*|your\\w*|you|me|name|example|foo|runner|node|app\\w*|ubuntu|linuxbrew|shared|public)\\b)"
                    + "\\w[\\w.-]*+[/\\\\]|/mnt/(?:skills|user-data)/)");

    private PortabilityCheck() {}

    static void run(SkillDocument document, Markdown text, FindingCollector notes) {
        // A skill that says which agent it is for, or about, may name that agent's tools.
        String audience = (document.fields().get("compatibility").stringIfAny().orElse("")
                        + document.description().orElse(""))
                .toLowerCase(Locale.ROOT);
        for (Tools tools : TOOLS) {
            if (!audience.contains(tools.agent())) {
                String agent = Agents.named(tools.agent()).displayName();
                mentions(tools.names(), document, text)
                        .forEach((name, line) ->
                                notes.add(LintRules.AGENT_TOOL, line, "`" + name + "` is a tool of " + agent));
            }
        }
        mentions(AGENT_FOLDER, document, text).forEach((path, line) -> {
            String fault = path.startsWith(".") ? "is one agent's folder" : "is set by Claude Code alone";
            notes.add(LintRules.AGENT_FOLDER, line, "`" + path + "` " + fault);
        });
        mentions(MACHINE_PATH, document, text)
                .forEach((path, line) ->
                        notes.add(LintRules.ABSOLUTE_PATH, line, "`" + path + "` exists on one machine only"));
    }

    private static Map<String, Integer> mentions(Pattern pattern, SkillDocument document, Markdown text) {
        Map<String, Integer> first = new LinkedHashMap<>();
        List<String> lines = text.lines();
        for (int i = lines.size() - (int) document.body().lines().count(); i < lines.size(); i++) {
            for (Matcher found = pattern.matcher(lines.get(i)); found.find(); ) {
                first.putIfAbsent(found.group(), i + 1);
            }
        }
        return first;
    }
}
