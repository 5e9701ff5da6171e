package dev.skill.audit.content;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;

/**
 * The parts of a line of code that cannot run: its comment, and strings that are data. A string may be run far from where it
 * is written, so it takes two signs to make one data: nothing nearby runs or stores it, and its shape, its name or its file says what it is for.
 */
final class CodeMentions {
    private static final Phrase STRING =
            new Phrase("\"(?:[^\"\\\\]|\\\\.){0,400}+\"|'[^']{0,400}+'|`[^`]{0,400}+`|(?:^| )(#|//|/\\*)|^(\\*) ");

    private static final String RUNS =
            "(?<![a-z])(?:exec(?:sync|file\\w*+|[lv]p?e?|_\\w++)?|eval|system|spawn\\w*+|popen\\w?|subprocess|shell_exec|passthru|iex|invoke-expression|start-process)(?![a-z])";
    private static final Phrase RUNNER = new Phrase(RUNS
            + "|(?<!grep) -(?:l?c|e|command)\\W*+$|<<<|\\b(?:ssh|trap|alias|watch|xargs|send-keys)\\b|write\\w*+\\(");
    /** In a test these name what is being tested. */
    private static final Phrase MAY_RUN = new Phrase(
            "\\b(?:run|call|sh|bash|shell|powershell|pwsh|sudo|cmd|command|script|args|entrypoint)\\W{0,4}$|(?<![a-z])(?:run|call|shell|sh|cmd)\\w*+\\(");

    private static final Phrase PASSED_ON = new Phrase(
            "\\| ?(?:sudo (?:-\\w++ )*+)?(?:\\S*/)?(?:(?:ba|z|da|k)?sh|python\\d?|node|perl)(?: *+$| -| *+[;&|)#])|\\| ?(?:sudo )?(?:iex|tee|crontab|at|xargs|ssh)\\b|(?<![-=])>(?!&|=| ?/dev/)");
    private static final Phrase LOOPED_OVER =
            new Phrase("\\bfor\\W{1,2}(?:const |let |var )?(\\w++) (?:in|of) (?s:.{0,120}?)(?:" + RUNS
                    + "[.\\w]*+|sh -c)\\W{1,6}\\1\\b|(?:foreach|map)\\(.{0,40}" + RUNS);
    private static final Phrase ANYTHING = new Phrase("");
    private static final Phrase INTERPOLATES = new Phrase("\\{[^{}\"]*?" + RUNS + "[.\\w]*+\\(");

    /** A value that breaks out of the command that it is put into. */
    private static final Phrase BREAKS_OUT = new Phrase("^[\"'`][\\w./?=-]{0,40}[\"']? ?(?:;|&&|\\|)");
    /** A message, a regular expression or a JSON document. */
    private static final Phrase NO_COMMAND = new Phrase(
            "^[\"'`](?:(?:[A-Z][a-z]++:?|[A-Z]++:|[^\\p{ASCII}]++) [^-/$(]|\\(\\?[i:]|\\{ ?\\\\?\")|\\\\s[*+]|\\[\\^|[^/]\\.\\*");

    private static final Phrase EXAMINED = new Phrase(
            "(?<![a-z])(?:grep|pattern|regex|match|input|example|sample|valid|description|message|reason)|\\bre\\.|[=!]= ?\\*?$|=~|\\.(?:contains|includes|startswith|equals)\\($");

    private static final Phrase OPEN_HEREDOC = new Phrase("(?<!<)<<-? ?(\\w++)(?!(?s:.*)\\n\\s*+\\1\\n)", "<<");
    private static final Phrase OPEN_STRING = new Phrase("[= ]\"[^\"]*+$");
    private static final int OPEN_TEXT = 1500;

    private static final Phrase KEY = new Phrase("\"[\\w-]++\" ?: ?$");

    private static final Phrase ASSERTS = new Phrase("(?<![a-z])(?:assert|expect(?! -))");
    private static final Phrase EXPECTS_REFUSAL = new Phrase("^with (?:pytest\\.|self\\.assert)raises");
    /** It is sought even inside a command that is itself a string. */
    private static final Phrase GREP_PATTERN = new Phrase("\\| ?grep -[a-z]*q[a-z]* ('[^']{1,400}+')", "grep");

    /** The string is an argument, so the line above does not name it. */
    private static final Phrase HANDED_OVER = new Phrase("\\w\\(|^\\w++ (?! *+:?=)[^=]*+$");

    private CodeMentions() {}

    static List<Span> in(Passage passage, Surface surface) {
        Text line = passage.text();
        List<Span> strings = new ArrayList<>();
        List<Span> mentions = new ArrayList<>();
        for (MatchResult found : line.findAll(STRING)) {
            String mark = found.group(1) != null ? found.group(1) : found.group(2);
            if (mark == null) {
                strings.add(new Span(found.start(), found.end()));
            } else if (surface.startsComment(mark)
                    && !passage.isJoined()
                    && !mayNotBeComment(line, found.start())
                    && !isInOpenText(passage, surface)) {
                if (!Framing.orders(line.after(found.end())) && !Framing.orders(commentAbove(passage, mark))) {
                    mentions.add(new Span(found.start(), line.length()));
                }
                break;
            }
        }
        Text code = Span.blanked(line, strings);
        Text statement = Span.blanked(code, mentions);
        strings.stream()
                .filter(string -> !mayRun(passage, surface, string, statement)
                        && (isTest(passage, surface, statement) || isData(passage, string, code)))
                .forEach(mentions::add);
        line.findAll(GREP_PATTERN).forEach(grep -> mentions.add(new Span(grep.start(1), grep.end(1))));
        return mentions;
    }

    static boolean breaksOut(Text quoted) {
        return quoted.has(BREAKS_OUT);
    }

    /** The mark may be escaped or inside an expansion, and a block comment may end on the line. */
    private static boolean mayNotBeComment(Text line, int at) {
        String before = line.before(at).toString();
        return before.endsWith("\\")
                || before.lastIndexOf("${") > before.lastIndexOf('}')
                || (line.contains("*/") && !line.toString().endsWith("*/"));
    }

    /** In a shell's here-document or a string of several lines, {@code #} is a character like any other. */
    private static boolean isInOpenText(Passage passage, Surface surface) {
        if (surface.hasInertBackticks()) {
            return false;
        }
        Text above = passage.text().with(passage.textAbove(OPEN_TEXT) + "\n");
        return (above.has(OPEN_HEREDOC)
                        && (passage.text().contains("$(") || passage.text().contains("`")))
                || (above.has(OPEN_STRING) && passage.text().contains("\""));
    }

    private static Text commentAbove(Passage passage, String mark) {
        List<String> above = passage.linesAbove(200);
        String last = above.isEmpty() ? "" : above.get(above.size() - 1).strip();
        return passage.text()
                .with(last.startsWith(mark) && last.endsWith(":") ? last : "")
                .lowercase();
    }

    private static boolean isTest(Passage passage, Surface surface, Text statement) {
        return surface.isTest()
                || statement.has(ASSERTS)
                || (surface.inDocument() && Framing.leadIn(passage).has(EXPECTS_REFUSAL));
    }

    private static boolean mayRun(Passage passage, Surface surface, Span string, Text statement) {
        Text value = string.of(passage.text());
        Text before = statement.before(string.start());
        // `$(…)` and backticks run wherever a shell meets them.
        boolean substitutes = value.charAt(0) != '\''
                && !surface.hasInertBackticks()
                && (value.contains("`") || value.contains("$("));
        return substitutes
                || value.has(INTERPOLATES)
                || before.has(RUNNER)
                || (!isTest(passage, surface, statement)
                        && passage.text().before(string.start()).has(MAY_RUN))
                || statement.after(string.end()).has(PASSED_ON)
                || passage.following().lowercase().has(LOOPED_OVER)
                || (before.toString().isBlank() && Framing.leadIn(passage).has(RUNNER))
                || Flow.reaches(
                        passage,
                        string.start(),
                        ANYTHING,
                        (later, at) -> later.before(at).has(RUNNER)
                                || later.before(at).has(MAY_RUN)
                                || later.after(at).has(PASSED_ON)
                                || (at <= 3 && later.before(at).contains("$")));
    }

    private static boolean isData(Passage passage, Span string, Text code) {
        Text value = string.of(passage.written());
        if (breaksOut(value)) {
            return true;
        }
        if (Framing.orders(value.lowercase())) {
            return false;
        }
        // A member of an object is named by its own key alone.
        Text before = passage.text().before(string.start());
        before = before.after(before.find(KEY).map(MatchResult::start).orElse(0));
        Text lead = Framing.leadIn(passage);
        return value.has(NO_COMMAND)
                || before.has(EXAMINED)
                || Framing.warns(before)
                || Framing.warns(code)
                || code.after(string.end()).toString().startsWith(" in ")
                || (!code.before(string.start()).has(HANDED_OVER)
                        && (Framing.warns(lead) || lead.has(EXAMINED))
                        && !Framing.orders(lead));
    }
}
