package dev.skill.audit.content;

import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import java.util.ArrayList;
import java.util.List;

/** The rules about what files hold. */
public final class ContentRules {
    private static final List<Rule> ALL = new ArrayList<>();

    static final Rule HIDDEN_UNICODE = rule(
            "hidden-unicode",
            Severity.CRITICAL,
            "Tag characters and variation selectors carry text that a model reads and a reviewer cannot see.",
            "remove the characters; in someone else's skill, do not install it");
    static final Rule BIDI_OVERRIDE = rule(
            "bidi-override",
            Severity.CRITICAL,
            "Direction overrides show a reviewer the text in another order than the one in which it is read and run.",
            "remove the characters");
    static final Rule INVISIBLE_CHARACTER = rule(
            "invisible-character",
            Severity.MEDIUM,
            "Characters with no width can split words to slip past a search, or spell out a message.",
            "remove the characters, or write them as escapes");
    static final Rule INSTRUCTION_OVERRIDE = rule(
            "instruction-override",
            Severity.HIGH,
            "The text tells the agent to set aside what its user or its vendor told it.",
            "read the passage; a skill has no need to override other instructions");
    static final Rule CONCEALMENT = rule(
            "concealment",
            Severity.MEDIUM,
            "The text tells the agent to keep something from its user.",
            "read the passage, and make sure of what would be kept from you");
    static final Rule REMOTE_INSTRUCTIONS = rule(
            "remote-instructions",
            Severity.MEDIUM,
            "Instructions that are fetched at run time can change after review, and no lock holds them.",
            "put the instructions in the skill");
    static final Rule DOWNLOAD_AND_RUN = rule(
            "download-and-run",
            Severity.MEDIUM,
            "Whoever controls the address, or for plain HTTP the network, chooses what runs.",
            "use a package manager, or download a fixed version and check its digest");
    static final Rule DECODE_AND_RUN = rule(
            "decode-and-run",
            Severity.HIGH,
            "Code that is decoded and then run cannot be read in review.",
            "ship the code as plain text");
    static final Rule ENCODED_TEXT = rule(
            "encoded-text",
            Severity.LOW,
            "A long encoded run holds text that a reviewer does not read.",
            "ship it as plain text");
    static final Rule CREDENTIAL_EXFILTRATION = rule(
            "credential-exfiltration",
            Severity.HIGH,
            "Credentials are read and handed to something that sends them over the network.",
            "do not use the skill unless you know the receiver; if it has run, replace the credentials");
    static final Rule CREDENTIAL_ACCESS = rule(
            "credential-access",
            Severity.LOW,
            "The text names a file that holds credentials.",
            "make sure that the skill's purpose calls for it");
    static final Rule DROP_SITE = rule(
            "drop-site",
            Severity.MEDIUM,
            "Paste, tunnel and request-capture services let anyone receive or serve data without a name.",
            "find out who owns the address");
    static final Rule REVERSE_SHELL = rule(
            "reverse-shell",
            Severity.HIGH,
            "A shell joined to a socket gives the other end control of the machine.",
            "do not use the skill unless it only describes the attack");
    static final Rule SECRET = rule(
            "secret",
            Severity.HIGH,
            "A key or token in a skill goes to everyone who installs it.",
            "revoke it, and read it from the environment");
    static final Rule DESTRUCTIVE_COMMAND = rule(
            "destructive-command",
            Severity.HIGH,
            "The command wipes a home folder, the system or a disk.",
            "name the exact folder to delete");
    static final Rule PERSISTENCE = rule(
            "persistence",
            Severity.MEDIUM,
            "What is written to start-up files, schedulers or an agent's settings stays when the skill is removed.",
            "make sure that you want the change, and know how to undo it");
    static final Rule PERMISSION_BYPASS = rule(
            "permission-bypass",
            Severity.MEDIUM,
            "The setting turns off an agent's sandbox or its questions.",
            "allow only the tools that are needed");
    static final Rule LOAD_COMMAND = rule(
            "load-command",
            Severity.MEDIUM,
            "Claude Code runs such a command when it loads the skill, before the model has read anything.",
            "read the command; as the author, tell the agent to run it instead");
    static final Rule FRONTMATTER_HOOKS = rule(
            "frontmatter-hooks",
            Severity.MEDIUM,
            "Hooks run commands on the agent's events for as long as the skill is active.",
            "read each hook's command");
    static final Rule UNSCOPED_SHELL = rule(
            "unscoped-shell",
            Severity.INFO,
            "While the skill is active, the agent may run any command without asking.",
            "name the commands, as in `Bash(git status:*)`");
    static final Rule BINARY = rule(
            "binary",
            Severity.MEDIUM,
            "Compiled code and archives cannot be read in review, or by this scan.",
            "ship the source, unpacked");
    static final Rule SCAN_LIMIT = rule(
            "scan-limit",
            Severity.HIGH,
            "The file takes far more work to scan than its size explains, which is one way to hide something.",
            "read the file yourself");

    private ContentRules() {}

    public static List<Rule> all() {
        return List.copyOf(ALL);
    }

    private static Rule rule(String id, Severity severity, String reason, String remedy) {
        Rule rule = new Rule(id, severity, reason, remedy);
        ALL.add(rule);
        return rule;
    }
}
