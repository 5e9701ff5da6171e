package dev.skill.audit.context;

import static dev.skill.audit.Severity.HIGH;
import static dev.skill.audit.Severity.INFO;
import static dev.skill.audit.Severity.LOW;
import static dev.skill.audit.Severity.MEDIUM;

import dev.skill.audit.Rule;

/** Every rule about context. Only the user's own limit, and a file that cannot be held against it, are {@code high}. */
final class ContextRules {
    static final Rule MAX_TOKENS = new Rule(
            "max-tokens",
            HIGH,
            "The project has set a limit on what is loaded on every turn.",
            "move what is seldom needed into a skill or a scoped rule");
    static final Rule ALWAYS_ON = new Rule(
            "always-on",
            MEDIUM,
            "Text that is loaded on every turn leaves less room for the work.",
            "move what is seldom needed into a skill or a scoped rule");
    static final Rule SKILL_BUDGET = new Rule(
            "skill-budget",
            MEDIUM,
            "Past its budget an agent shortens or drops descriptions, and then overlooks those skills.",
            "remove skills that you do not use, or shorten descriptions");
    static final Rule TRUNCATED = new Rule(
            "truncated",
            MEDIUM,
            "The agent never sees the end of the file.",
            "shorten it, or raise `project_doc_max_bytes` in `.codex/config.toml`");
    static final Rule LONG_AGENTS_MD = new Rule(
            "long-agents-md",
            LOW,
            "Agents follow a short file better than a long one.",
            "keep what every task needs, and move the rest into skills");
    static final Rule CLAUDE_ONLY = new Rule(
            "claude-only",
            MEDIUM,
            "Codex and Gemini never read CLAUDE.md, nor does OpenCode beside an AGENTS.md.",
            "move it to AGENTS.md, and put the line `@AGENTS.md` in CLAUDE.md");
    static final Rule AGENTS_MD_UNREAD = new Rule(
            "agents-md-unread",
            LOW,
            "An agent with an instruction file of its own may not read AGENTS.md.",
            "put the line `@AGENTS.md` in its own file, CLAUDE.md or GEMINI.md");
    static final Rule REPEATED = new Rule(
            "repeated-instruction",
            LOW,
            "Each copy is paid for on every turn, and copies drift apart.",
            "keep one, and import its file where it is needed");
    static final Rule DEAD_PATH = new Rule(
            "dead-path",
            MEDIUM,
            "An agent wastes turns on a file that is gone.",
            "correct the path, or remove the line");
    static final Rule DEAD_COMMAND = new Rule(
            "dead-command",
            MEDIUM,
            "An agent runs the commands that it is given.",
            "correct the command, or remove the line");
    static final Rule DEAD_IMPORT = new Rule(
            "dead-import",
            MEDIUM,
            "The agent goes on without the file.",
            "correct the path, which counts from the importing file");
    static final Rule IMPORT_CYCLE =
            new Rule("import-cycle", LOW, "A file cannot be imported into itself.", "remove the import");
    static final Rule IMPORT_DEPTH =
            new Rule("import-depth", MEDIUM, "Agents follow imports only so far.", "import the file from higher up");
    static final Rule NOT_COUNTED = new Rule(
            "not-counted",
            INFO,
            "The agent may load more than is shown.",
            "bring the file into the project to have it counted; `-g` shows your personal files");
    static final Rule TOO_LARGE = new Rule(
            "too-large",
            HIGH,
            "A file of this size is past any window, and is not measured.",
            "split it, or stop loading it");
    static final Rule OVERLAP = new Rule(
            "overlapping-skills",
            LOW,
            "An agent chooses between skills by their descriptions alone.",
            "say in each what sets it apart, or remove one");

    private ContextRules() {}
}
