package dev.skill.audit.content;

import dev.skill.audit.Severity;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;

/** Keys in a vendor's own format. A bare {@code key = "…"} is nearly always a placeholder, and is not sought. */
final class Secrets {
    private static final Phrase TOKEN = new Phrase(
            "(?<![A-Za-z\\d+/])(?:(?:AKIA|ASIA)([A-Z2-7]{16})\\b|(?:gh[pousr]|npm)_([A-Za-z\\d]{36})\\b|hf_([A-Za-z]{34})\\b|AIza([\\w-]{35})(?![\\w-])"
                    + "|(?:github_pat_|glpat-|xox[bpa]-|[sr]k_live_|sk-ant-|sk-proj-|pypi-AgE)([\\w-]{20,250}+))",
            "AKIA",
            "ASIA",
            "gh",
            "npm_",
            "hf_",
            "AIza",
            "github_pat_",
            "glpat-",
            "xox",
            "k_live_",
            "sk-",
            "pypi-");
    private static final Phrase KEY = new Phrase("-----BEGIN [A-Z ]{0,12}PRIVATE KEY(?: BLOCK)?-----", "PRIVATE KEY");
    private static final Phrase KEY_BODY = new Phrase(
            "^(?:\\\\[rn]|[\\s\"',+]|[\\w-]{1,20}: .{0,80}){0,12}+([A-Za-z\\d+/]{60,99}+)[A-Za-z\\d+/=\\s\\\\]*+(\\.{3}|…)?");
    /** OpenSSH wraps a key at this width. Other tools keep base64's groups of four whole, or do not wrap. */
    private static final Phrase WRAPPED_BY_TOOL = new Phrase("^(?:.{70}|(?:.{4})++|.{99})$");

    private static final Phrase NAMED_FOR_TESTS =
            new Phrase("(?i)(?<![a-z])(?:test|dummy|fake|mock|fixture)\\w{0,40}[\"']? ?[:=] ?b?[\"'`]{1,3}$");
    private static final Phrase BODY = new Phrase("(?<=PRIVATE KEY-----)(?s:.+)");
    private static final Phrase PLACEHOLDER = new Phrase(
            "(?i)example|sample|dummy|fake|your|placeholder|redacted|replace|change_?me|insert|[_-](?:here|key)(?![a-z\\d])|xxxx|0000|12345|abcde|a1b2c3|quickstart");
    private static final Phrase ELLIPSIS = new Phrase("^(?:\\.{3}|…)");
    /** A shorter token before an ellipsis only shows how such tokens start. */
    private static final int SHORTEST_WHOLE = 32;

    private static final int FEWEST_DISTINCT = 9;
    private static final int KEPT = 4;

    private Secrets() {}

    static void check(Passage passage) {
        if (!passage.has(Trigger.SECRET)) {
            return;
        }
        Text line = passage.written();
        for (MatchResult token : line.findAll(TOKEN)) {
            String random = line.toString().substring(randomStart(token), token.end());
            if (!line.with(random).has(PLACEHOLDER)
                    && !(random.length() < SHORTEST_WHOLE
                            && line.after(token.end()).has(ELLIPSIS))
                    && random.chars().distinct().count() >= FEWEST_DISTINCT
                    && !random.equals(random.toLowerCase(Locale.ROOT))) {
                passage.report(
                        ContentRules.SECRET,
                        passage.surface().isTest() ? Severity.MEDIUM : Severity.HIGH,
                        token.start(),
                        "a token that starts `" + line.subSequence(token.start(), randomStart(token)) + "` looks real");
            }
        }
        line.find(KEY).ifPresent(key -> checkKey(passage, key));
    }

    private static void checkKey(Passage passage, MatchResult key) {
        Text line = passage.written();
        line.with(line.after(key.end()) + "\n" + passage.following())
                .find(KEY_BODY)
                .ifPresent(body -> {
                    boolean sample = body.group(2) != null
                            || !line.with(body.group(1)).has(WRAPPED_BY_TOOL)
                            || line.before(key.start()).has(NAMED_FOR_TESTS)
                            || passage.surface().isTest();
                    passage.report(
                            ContentRules.SECRET,
                            sample ? Severity.MEDIUM : Severity.HIGH,
                            key.start(),
                            "a private key is included");
                });
    }

    /** The text at the same length, with its secrets starred, so that a report does not spread them. */
    static String masked(String text) {
        StringBuilder out = new StringBuilder(text);
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            int from = randomStart(token) + KEPT;
            out.replace(from, token.end(), "*".repeat(token.end() - from));
        }
        Matcher body = BODY.matcher(text);
        return (body.find() ? out.replace(body.start(), body.end(), "*".repeat(body.end() - body.start())) : out)
                .toString();
    }

    private static int randomStart(MatchResult token) {
        int group = 1;
        while (token.start(group) < 0) {
            group++;
        }
        return token.start(group);
    }
}
