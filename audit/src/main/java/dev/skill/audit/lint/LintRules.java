package dev.skill.audit.lint;

import static dev.skill.audit.Severity.HIGH;
import static dev.skill.audit.Severity.INFO;
import static dev.skill.audit.Severity.LOW;
import static dev.skill.audit.Severity.MEDIUM;
import static dev.skill.core.text.Message.command;

import dev.skill.audit.Rule;
import dev.skill.core.text.Message;

/** Every rule of the linter. */
final class LintRules {
    private static final Message FIX = Message.of(", or run ", command("lint --fix"));

    static final Rule FILE_NAME = new Rule(
            "file-name",
            HIGH,
            "Agents look for a file named exactly SKILL.md.",
            Message.of("rename it to `SKILL.md`", FIX));
    static final Rule ENCODING = new Rule(
            "encoding",
            HIGH,
            "Agents read SKILL.md as UTF-8, and expect its first bytes to be `---`.",
            Message.of("save it as UTF-8 with no byte-order mark", FIX));
    static final Rule FRONTMATTER = new Rule(
            "frontmatter",
            HIGH,
            "SKILL.md must start with `key: value` lines between two `---` lines.",
            "start the file with `---`, `name: …`, `description: …` and `---`");
    static final Rule YAML = new Rule(
            "yaml",
            HIGH,
            "The frontmatter must be valid YAML.",
            Message.of("quote the value and give each key once", FIX));
    static final Rule NAME_MISSING = new Rule(
            "name-missing",
            HIGH,
            "The specification requires a name.",
            Message.of("add `name:` with the folder's name", FIX));
    static final Rule NAME_INVALID = new Rule(
            "name-invalid",
            HIGH,
            "A name is 1 to 64 lowercase letters and digits, with single hyphens between them.",
            Message.of("use up to 64 lowercase letters, digits and single hyphens", FIX));
    static final Rule NAME_MISMATCH = new Rule(
            "name-mismatch",
            HIGH,
            "The specification requires the name to equal the folder's.",
            Message.of("rename the folder or the skill", FIX));
    static final Rule DESCRIPTION_MISSING = new Rule(
            "description-missing",
            HIGH,
            "Agents choose a skill by its description.",
            "add `description:` with what the skill does and when to use it");
    static final Rule FIELD_LENGTH = new Rule(
            "field-length",
            HIGH,
            "The specification allows 1,024 characters of description and 500 of compatibility.",
            "move the detail into the body");
    static final Rule FIELD_TYPE = new Rule(
            "field-type",
            HIGH,
            "The specification gives each field a type: `metadata` is a map of text, and the others are text.",
            "quote text, and write `metadata` as indented `key: text` lines");
    static final Rule UNPACKABLE = new Rule(
            "unpackable",
            HIGH,
            "A skill that breaks a path rule or a limit cannot be installed.",
            "rename, replace or remove the file");
    static final Rule DUPLICATE_NAME =
            new Rule("duplicate-name", MEDIUM, "Only one skill of a name is installed.", "rename one of them");
    static final Rule MANIFEST = new Rule(
            "manifest", HIGH, "A package whose skill.json cannot be read cannot be installed.", "correct `skill.json`");

    static final Rule AGENT_REJECTS = new Rule(
            "agent-rejects",
            MEDIUM,
            "The specification allows this, but some agent does not load the skill.",
            "write it in the form that every agent reads");
    static final Rule YAML_PORTABILITY = new Rule(
            "yaml-portability",
            MEDIUM,
            "YAML parsers disagree about unquoted values that are not plainly text.",
            Message.of("quote the value", FIX));
    static final Rule DESCRIPTION_CUT = new Rule(
            "description-cut",
            MEDIUM,
            "In an unquoted YAML value, ` #` starts a comment.",
            "put the description in double quotes");
    static final Rule DESCRIPTION_WHEN = new Rule(
            "description-when",
            LOW,
            "The description is all that an agent sees when it decides whether to load the skill.",
            "add a sentence such as \"Use when …\"");
    static final Rule AGENT_FIELD = new Rule(
            "agent-field", INFO, "Only some agents read this field.", "make sure that the skill also works without it");
    static final Rule UNKNOWN_FIELD = new Rule(
            "unknown-field",
            LOW,
            "Agents ignore fields that they do not know, and Anthropic's Skills API refuses them.",
            "move it under `metadata`");
    static final Rule AGENT_TOOL = new Rule(
            "agent-tool",
            LOW,
            "Each agent has its own names for tools.",
            "say what to do, not which tool does it; or name the agent in `compatibility`");
    static final Rule AGENT_FOLDER = new Rule(
            "agent-folder",
            LOW,
            "Each agent keeps skills in its own folder.",
            "write paths from the skill's own folder, such as `scripts/run.sh`");
    static final Rule ABSOLUTE_PATH = new Rule(
            "absolute-path",
            MEDIUM,
            "A path of one machine does not exist on another.",
            "write paths from the skill's or the project's folder");
    static final Rule BROKEN_LINK = new Rule(
            "broken-link",
            MEDIUM,
            "An agent that follows the link finds nothing.",
            "add the file, or correct the path");
    static final Rule ESCAPING_LINK = new Rule(
            "escaping-link",
            MEDIUM,
            "Most installers take a skill without what lies around it.",
            "move the file into the skill, or refer to another skill by its name");
    static final Rule NESTED_SKILL = new Rule(
            "nested-skill",
            MEDIUM,
            "Codex, OpenCode and Cursor load a SKILL.md within a skill as a skill of its own; the others do not.",
            "rename the file, or move its folder beside this skill");
    static final Rule TOO_LONG = new Rule(
            "too-long",
            LOW,
            "All of SKILL.md enters the context when the skill is used.",
            "move detail into `references/` and link to it");
    static final Rule EMPTY_BODY = new Rule(
            "empty-body", LOW, "The body is what an agent follows.", "write the instructions below the frontmatter");
    static final Rule MANIFEST_ADVICE = new Rule(
            "manifest-advice",
            LOW,
            "Those who install the package rely on its manifest.",
            "edit `skill.json`, or set `\"private\": true` if it is not for others");

    private LintRules() {}
}
