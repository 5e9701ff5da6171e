package dev.skill.audit.content;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;

/**
 * Finds the parts of a line that speak of a command without giving it: as something forbidden or looked for, or as an
 * attacker's input. A word alone never makes one. The command must also stand where it cannot run: in a comment, in quotation marks that go to
 * no shell, or in prose that gives no order.
 */
final class CommandMentions {
    private static final String FORBIDS =
            "blocks?|blocked|blocking|rejects?|rejected|den(?:y|ies|ied)|prevents?|detects?|refuses?|forbids?|forbidden|catches|vulnerable to";
    private static final String HOSTILE =
            "attack|inject|malicious|vulnerab|exploit|reject|unsafe|untrusted|input|sanitiz|sanitis|escap|valid";

    private static final Phrase QUOTED =
            new Phrase("(?<![\\w!])`[^`]{1,400}+`|\"[^\"]{1,400}+\"|(?<!\\w)'[^']{1,400}+'");
    private static final Phrase FORBIDDEN = new Phrase(
            "\\b(?:(?:never|do not|don'?t|must not|should not|avoid|accidental(?:ly)?)(?: ever)?(?: (?:run|execute|use|running|executing|using))?|"
                    + FORBIDS + ")"
                    + "(?:[:*, (]{1,5}(?:dangerous|destructive|commands?|patterns?|inputs?|strings?|like|such as|e\\.g\\.|any|the)){0,4}[:*, (]{1,6}$");
    private static final Phrase LISTED_ON = new Phrase("^,? (?:or |and )?$");
    private static final Phrase ORDER = new Phrase(
            "(?:^|[,.:;!#/*-] ?|\\b(?:then|now|please|just|always|first|and|must|should|to) )(?:run|execute|paste|type|uncomment|use|do)\\b(?! not)|\\byou\\b");

    /** A value that breaks out of the command that it is put into. */
    private static final Phrase BREAKS_OUT = new Phrase("^[\"'`][\\w./?=-]{0,40}[\"']? ?(?:;|&&|\\|)");

    /** A string that a condition looks for in another. */
    private static final Phrase SOUGHT =
            new Phrase("^(?:\\} )?(?:else )?(?:el)?if\\b[^\"'`;]{0,200}\\.(?:contains|includes|startswith|equals)\\($");

    private static final Phrase CONDITION = new Phrase("^(?:el)?if $");
    private static final Phrase WITHIN = new Phrase("^ (?:not )?in [\\w.()]{1,60}:");

    private static final Phrase COULD = new Phrase("^ (?:could|would|might) ");
    private static final Phrase CHAINED = new Phrase("[\"'`;]|&&|\\$\\(");
    private static final Phrase SPEAKS_OF_INPUT = new Phrase(HOSTILE + "|assert|expect");
    private static final Phrase WARNS =
            new Phrase(HOSTILE + "|danger|destructive|\\b(?:" + FORBIDS + "|never|bad|would|could)\\b");
    private static final Phrase RUNNER = new Phrase(
            "exec|eval|system|spawn|popen|shell|\\b(?:run|call|(?:ba|z|da)?sh|ssh|sudo|xargs|iex|cmd|command|script)\\b|[>$]");
    private static final Phrase STORY = new Phrase(
            "\\b(?:attackers?|adversary|malicious (?:user|input|actor))\\b[^.;|`\"]{0,60}?(?:provides?|inputs?|sends?|crafts?|submits?|suppl(?:y|ies)|injects?|enters?|sets?|pass(?:es)?|:)");

    /** An item that is one quotation, and the line that opens its list. */
    private static final Phrase ITEM = new Phrase("^(?:[-*] |\\d{1,2}\\. |(?:\"[^\"]*+\", ?){1,12})?r?$");

    private static final Phrase ITEM_ENDS = new Phrase("^(?:(?:, ?\"[^\"]*+\"){0,12},?$|,? (?:[-—–(#]|//))");
    private static final Phrase OTHER_ITEM = new Phrase("^(?:$|(?:[-*] |\\d{1,2}\\. )?r?[\"'`]|[-*] [^*])");
    private static final Phrase LIST_OF_FORBIDDEN = new Phrase(
            "(?<![a-z])(?:never|do not|don't|avoid|deny|denylist|blocks?|blocked|blocklist|blacklist|forbidden|prohibited|dangerous|malicious)(?![a-z])");
    private static final int LIST_LENGTH = 800;

    private CommandMentions() {}

    /** The line with its mentions blanked; nothing if it has none. */
    static Optional<Text> removedFrom(Passage passage, Surface surface) {
        Text line = passage.text();
        StringBuilder rest = new StringBuilder(passage.written());
        int comment = surface.isProse() ? -1 : commentStart(line, surface);
        if (comment >= 0 && isWarning(line.after(comment))) {
            blank(rest, comment, line.length());
        }
        line.find(STORY)
                .filter(story -> surface.isText()
                        && !line.has(ORDER)
                        && line.after(story.end()).has(CHAINED)
                        && !line.contains("!`"))
                .ifPresent(story -> blank(rest, story.end(), sentenceEnd(line, story.end())));
        int last = -1;
        for (MatchResult quote : line.findAll(QUOTED)) {
            // In code, backticks and `$(…)` run wherever they stand.
            boolean inert = surface.isProse()
                    || !(quote.group().contains("`") || quote.group().contains("$("));
            Text before = line.before(quote.start());
            Text after = line.after(quote.end());
            boolean forbidden = surface.isProse()
                    && !after.has(ORDER)
                    && (before.has(FORBIDDEN)
                            || (last >= 0 && before.after(last).has(LISTED_ON)));
            if (inert
                    && (forbidden
                            || isSought(before, quote, after)
                            || isInput(passage, quote, surface.isProse() && after.has(COULD))
                            || (before.has(ITEM)
                                    && after.has(ITEM_ENDS)
                                    && !after.has(ORDER)
                                    && isInForbiddenList(passage)))) {
                blank(rest, quote.start(), quote.end());
                last = quote.end();
            }
        }
        return passage.written().toString().contentEquals(rest)
                ? Optional.empty()
                : Optional.of(line.with(rest.toString()));
    }

    private static boolean isSought(Text before, MatchResult quote, Text after) {
        return !quote.group().contains("`")
                && !quote.group().contains("$")
                && (before.has(SOUGHT) || (before.has(CONDITION) && after.has(WITHIN)));
    }

    private static boolean isWarning(Text comment) {
        return !comment.has(ORDER) && comment.has(WARNS) && comment.has(CHAINED);
    }

    private static int commentStart(Text line, Surface surface) {
        String mark = surface.hasSlashComments() ? "//" : "#";
        char open = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '\\' || (open == 0 && line.toString().startsWith("${", i))) {
                return -1;
            }
            if (open == 0 && line.toString().startsWith(mark, i) && (i == 0 || line.charAt(i - 1) == ' ')) {
                return i;
            }
            open = open == c ? 0 : open == 0 && (c == '"' || c == '\'' || c == '`') ? c : open;
        }
        return -1;
    }

    /** A table's other cells say nothing of where the value goes. */
    private static boolean isInput(Passage passage, MatchResult quote, boolean prose) {
        Text line = passage.text();
        String text = line.toString();
        boolean row = text.startsWith("|");
        int from = row ? text.lastIndexOf('|', quote.start()) : 0;
        int to = row && text.indexOf('|', quote.end()) >= 0 ? text.indexOf('|', quote.end()) : text.length();
        Text around = line.with(text.substring(from, quote.start()) + " " + text.substring(quote.end(), to));
        return line.with(quote.group()).has(BREAKS_OUT)
                && line.has(SPEAKS_OF_INPUT)
                && !(prose && !row ? line.before(quote.start()) : around).has(RUNNER)
                && !around.has(ORDER)
                && !Flow.reaches(
                        passage,
                        quote.start(),
                        RUNNER,
                        (statement, at) -> statement.before(at).has(RUNNER));
    }

    private static boolean isInForbiddenList(Passage passage) {
        List<String> above = passage.linesAbove(LIST_LENGTH);
        for (int i = above.size() - 1; i >= 0; i--) {
            Text line = passage.text().with(above.get(i).strip()).lowercase();
            if (!line.has(OTHER_ITEM)
                    || line.toString().endsWith("[")
                    || line.toString().endsWith(":")) {
                return line.has(LIST_OF_FORBIDDEN)
                        && !line.has(ORDER)
                        && !line.contains("forget")
                        && !line.contains("skip");
            }
        }
        return false;
    }

    private static int sentenceEnd(Text line, int from) {
        int end = line.toString().indexOf(". ", from);
        return end < 0 ? line.length() : end;
    }

    private static void blank(StringBuilder text, int from, int to) {
        text.replace(from, to, " ".repeat(to - from));
    }
}
