package dev.skill.audit.supply;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import dev.skill.core.text.Message;
import java.util.List;

/** The rules about where a project's packages come from, and whether it still has what it locked. */
public final class SupplyRules {
    public static final Rule ADVISORY = new Rule(
            "advisory",
            Severity.HIGH,
            "The registry has a security advisory about this version.",
            Message.of(
                    "move to a version that it does not concern; ",
                    command("audit --fix"),
                    " does so within what `skill.json` allows"));
    public static final Rule DEPRECATED = new Rule(
            "deprecated",
            Severity.LOW,
            "The publisher no longer stands behind this version.",
            Message.of(
                    "move to a newer version with ",
                    command("update"),
                    " (past what `skill.json` allows, with `--latest`), or replace the package"));
    public static final Rule UNPUBLISHED = new Rule(
            "unpublished",
            Severity.MEDIUM,
            "The registry no longer has this version, which is also what becomes of malware.",
            "find out why, and move to another version");
    public static final Rule CHANGED_RELEASE = new Rule(
            "changed-release",
            Severity.CRITICAL,
            "A published version never changes, so either the registry or the lock was tampered with.",
            "see `git log -p skill.lock`, and tell the registry's operator");
    public static final Rule INVALID_SIGNATURE = new Rule(
            "invalid-signature",
            Severity.CRITICAL,
            "The registry's signature does not cover this version's bytes.",
            "do not use the package, and tell the registry's operator");
    public static final Rule MISSING_SIGNATURE = new Rule(
            "missing-signature",
            Severity.MEDIUM,
            "The registry signs its packages, or once did, but not this version.",
            "ask the registry's operator why");
    public static final Rule UNTRUSTED_KEY = new Rule(
            "untrusted-key",
            Severity.HIGH,
            "The version is signed with a key other than those that were pinned for this registry.",
            Message.of(
                    "if the registry did change its key, run ",
                    command("audit --trust-keys"),
                    ", and update `policy.signingKeys` if it is set"));
    public static final Rule BROKEN_SIGNATURE = new Rule(
            "broken-signature",
            Severity.HIGH,
            "The files are not the ones that their author signed.",
            "read what differs, and ask the author to sign again");

    public static final Rule UNSIGNED_FILES = new Rule(
            "unsigned-files",
            Severity.LOW,
            "The author's signature does not vouch for these files of the skill.",
            "read them as you would an unsigned skill");

    public static final Rule DRIFT = new Rule(
            "drift",
            Severity.HIGH,
            "What agents load is not what the lock records.",
            Message.of("see ", command("verify")));
    public static final Rule UNLOCKED_CAPABILITY = new Rule(
            "unlocked-capability",
            Severity.HIGH,
            "The lock hides something that the files can do: it was edited, or written by a version that saw less.",
            Message.of("record it with ", command("audit --fix"), ", and review the lock's diff"));
    public static final Rule POLICY = new Rule(
            "policy",
            Severity.HIGH,
            "The project's own policy forbids this.",
            "remove the package, or change `policy` in `skill.json`");
    public static final Rule UNUSED_ACCEPTANCE = new Rule(
            "unused-acceptance",
            Severity.INFO,
            "The content that was accepted has changed, or is not installed.",
            "delete the entry from `accepted` in `skill.json`");

    private SupplyRules() {}

    public static List<Rule> all() {
        return List.of(
                ADVISORY,
                DEPRECATED,
                UNPUBLISHED,
                CHANGED_RELEASE,
                INVALID_SIGNATURE,
                MISSING_SIGNATURE,
                UNTRUSTED_KEY,
                BROKEN_SIGNATURE,
                UNSIGNED_FILES,
                DRIFT,
                UNLOCKED_CAPABILITY,
                POLICY,
                UNUSED_ACCEPTANCE);
    }
}
