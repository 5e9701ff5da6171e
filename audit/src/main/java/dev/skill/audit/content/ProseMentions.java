package dev.skill.audit.content;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;

/**
 * The parts of a sentence that speak of a command without giving it. An agent acts on prose, so a command counts as given
 * unless its sentence, or the list or table that it is in, warns of it and orders nothing.
 */
final class ProseMentions {
    private static final Phrase QUOTED = new Phrase(
            "``.{1,400}?``|`[^`]{1,400}+`|\"[^\"]{1,400}+\"|“[^”]{1,400}+”|(?<!\\w)'[^']{1,400}+'|(?<= )\\([^()`\"]{1,400}+\\)");
    private static final Phrase FULL_STOP = new Phrase("(?<!e\\.g|i\\.e|etc|\\d)[.!?](?= )|。");
    private static final Phrase ITEM = new Phrase("^(?:[-*+|•] |\\d{1,2}\\. |\\((?=[^()]*, [^()]*+\\)$))");
    private static final Phrase QUOTED_ITEM = new Phrase("^\\S++ (?:\"[^\"]++\"|“[^”]++”)$");
    /** Numbered items under a heading are steps, whatever the heading says. */
    private static final Phrase NUMBERED = new Phrase("^\\d");

    private static final Phrase RUNS_ON_LOAD = new Phrase("(?:^| )!`", "!`");
    private static final Phrase SUPPOSED = new Phrase("\\b(?:could|would|might) \\w++ ++$");
    private static final Phrase NEGATED = new Phrase(
            "\\b(?:not|don'?t|avoid|no|prevents?|block(?:s|ing)?|detects?|catches|flags?|instead of)\\b"
                    + "(?:[ *:,(]++(?:ever|run(?:ning)?|execute|use|using|contain|include|allow|any|commands?|patterns?|inputs?|strings?|like|such as|e\\.g\\.|or|and)(?![a-z])){0,5}[ *:,(]*+$");
    /** A label and a colon present a command, unless the label's last word says otherwise. */
    private static final Phrase PRESENTS = new Phrase(
            "\\b(?!(?:attack(?:er)?|injection|example|payload|dangerous|unsafe|bad|never|not|avoid|block(?:ed)?|denied?|deny|forbidden|pattern|command|input|provide|send|enter|like|as|run)s?\\b)[a-z]++\\W{0,2}:\\W*+$");

    /** The command is what a guard acts on. */
    private static final Phrase GUARDED = new Phrase(
            "\\b(?:guard|hook|check|rule|pattern|regex|filter|policy|sandbox)s?(?: \\w++){0,3} (?:match|block|catch|intercept|stop|prevent)(?:e?s)? "
                    + "(?!.*(?:malware|attack|threat|virus|without|unless|until|after|once))[\\w ,(-]{0,60}+$");

    private static final Phrase NEGATED_LIST =
            new Phrase("\\b(?:do not|must not|don'?ts?|avoid|patterns?|payloads?)\\b");
    private static final Phrase FEARED = new Phrase("^ (?:could|would|might) ");

    /** The command is the way to do something, whatever that is said to guard against. */
    private static final Phrase MEANS = new Phrase(
            "(?:(?<!(?:input|name|string|file|title|request)s? )\\b(?:with|via|from|needs|requires|using|by(?: running)?)|\\b(?:scan(?:ner)?|check|fix|patch|update|protection|solution|step \\d)\\W{0,2}:)\\W*+$"
                    + "|^\\W*+(?:to|if|when|before|after)\\b[^,:]*+[,:]\\W*+$");

    private static final int WRAPPED = 200;

    private ProseMentions() {}

    static List<Span> in(Passage passage) {
        Text line = passage.text();
        List<Span> quotes = line.findAll(QUOTED).stream()
                .map(quote -> new Span(quote.start(), quote.end()))
                .toList();
        Text words = Span.blanked(line, quotes);
        if (line.has(RUNS_ON_LOAD)
                || Framing.urges(words)
                || Framing.urges(line.with(passage.nextLine(WRAPPED)).lowercase())) {
            return List.of();
        }
        boolean row = line.toString().startsWith("|");
        Text lead = line.has(ITEM) ? Framing.leadIn(passage) : line.with("");
        if (Framing.forbidsItems(lead) || (Framing.quotesAttacker(lead) && line.has(QUOTED_ITEM))) {
            return quotes;
        }
        if (Framing.orders(lead) && !row && !Framing.warns(words)) {
            return List.of();
        }
        boolean listed = (row && Framing.warns(words))
                || (isWarning(lead) && !(line.has(NUMBERED) && lead.toString().startsWith("#")));
        List<Span> mentions = new ArrayList<>();
        for (Span sentence : row ? List.of(new Span(0, line.length())) : sentences(words)) {
            String begun = sentence.start() == 0 && !line.has(ITEM) ? unfinishedAbove(passage) : "";
            int warning = Framing.verdictIn(sentence.of(words));
            boolean warned = warning >= 0 || Framing.verdictIn(line.with(begun)) >= 0;
            List<Span> inside = quotes.stream().filter(sentence::holds).toList();
            for (Span quote : inside) {
                Text before = line.with(begun + new Span(sentence.start(), quote.start()).of(words));
                if ((listed || (warned && !before.has(PRESENTS)) || isCited(line, before, quote))
                        && !Framing.orders(before)
                        && !before.has(MEANS)) {
                    mentions.add(quote);
                }
            }
            // With no marks around the command, only what follows the warning is spoken of.
            Text whole = sentence.of(line);
            Text label = whole.before(whole.toString().indexOf(": ") + 1);
            if ((listed || warning >= 0)
                    && !whole.contains("`")
                    && !Framing.orders(line.with(begun + whole))
                    && !label.has(MEANS)
                    && (listed || !label.has(PRESENTS))) {
                mentions.add(new Span(sentence.start() + (listed ? 0 : warning), sentence.end()));
            }
        }
        return mentions;
    }

    private static boolean isWarning(Text lead) {
        return (Framing.warns(lead) || lead.has(NEGATED_LIST)) && !Framing.orders(lead) && !lead.has(MEANS);
    }

    /** Whether the quotation is denied, supposed, an injected value, or one of several in a table's cell. */
    private static boolean isCited(Text line, Text before, Span quote) {
        return before.has(NEGATED)
                || before.has(GUARDED)
                || before.has(SUPPOSED)
                || line.after(quote.end()).has(FEARED)
                || CodeMentions.breaksOut(quote.of(line))
                || (line.toString().startsWith("|") && isOneOfSeveral(line, quote));
    }

    /** The start of a sentence that is wrapped onto this line. */
    static String unfinishedAbove(Passage passage) {
        List<String> lines = passage.linesAbove(WRAPPED);
        Text above = passage.text()
                .with(lines.isEmpty() ? "" : lines.get(lines.size() - 1).strip() + " ")
                .lowercase();
        List<Span> sentences = sentences(above);
        return above.toString().startsWith("#")
                ? ""
                : sentences.get(sentences.size() - 1).of(above).toString().stripLeading();
    }

    private static boolean isOneOfSeveral(Text line, Span quote) {
        return line.toString().startsWith(", `", quote.end()) || line.toString().startsWith("`, ", quote.start() - 3);
    }

    private static List<Span> sentences(Text words) {
        List<Span> sentences = new ArrayList<>();
        int from = 0;
        for (MatchResult stop : words.findAll(FULL_STOP)) {
            sentences.add(new Span(from, stop.start()));
            from = stop.end();
        }
        sentences.add(new Span(from, words.length()));
        return sentences;
    }
}
