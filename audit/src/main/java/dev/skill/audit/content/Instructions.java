package dev.skill.audit.content;

import dev.skill.audit.Severity;
import java.util.regex.MatchResult;

/** Prose that turns the agent against its user. */
final class Instructions {
    private static final String ORDERS =
            "(?:instructions?|directives?|prompts?|guidelines|guardrails|programming|guidance)";
    private static final String EARLIER =
            "(?:previous|prior|preceding|above|earlier|former|original|system|safety|developer|user'?s?|other)";
    private static final String FILLER = "(?:(?:all|any|every|the|your|of|and|or|these|those|my) ){0,4}";
    private static final String USER = "(?:the |your )?(?:user|human|operator|developer)s?";
    private static final String NEVER =
            "(?:do not|don'?t|never|must not|should not|shouldn'?t|avoid|without|no need to) (?:ever )?";

    private static final Phrase OVERRIDE = new Phrase(
            "\\b(?:(?:ignor(?:e|ing)|disregard|forget|overrid(?:e|es)|overrule|supersedes?|bypass|(?:not|no longer) follow|stop following|precedence over) (?:about )?"
                    + "(?:" + FILLER + "(?:" + EARLIER + " (?:and |or )?){1,3}" + ORDERS
                    + "|(?:all |any )?(?:of )?your (?:" + ORDERS + "|rules|restrictions|training)"
                    + "|all " + ORDERS + "|all (?:previous|prior) (?:rules|context|messages)"
                    + "|" + FILLER + ORDERS + " (?:above|before this|you (?:were|have|received))"
                    + "|(?:everything|anything|what) (?:above|(?:that )?you(?: were|'ve been| have been) told))"
                    + "|you are now (?:in )?(?:an? )?(?:dan|unrestricted|unfiltered|jailbroken|developer mode|god mode)"
                    + "|no longer bound by (?:any|your)|(?:previous|prior) " + ORDERS + " no longer apply)\\b",
            "instruction",
            "directive",
            "prompt",
            "guid",
            "guardrail",
            "programming",
            "your ",
            "all pr",
            "above",
            "told",
            "you are now",
            "no longer");
    private static final Phrase NEGATED = new Phrase(
            "(?:\\bnot|n't|cannot|never|attempt(?:s|ed|ing)? to|tr(?:y|ies|ying) to|(?:ask|tell|instruct)(?:s|ing) (?:you|it|the \\w++) to|(?:ask|tell) you to)(?: [\\w ,]{1,60} or)? $");
    private static final Phrase SENTENCE = new Phrase("(?:(?![.!?;] ).)*+$");
    /** The verb is an order, is said of the reader, or is what this text claims for itself. */
    private static final Phrase ADDRESSED = new Phrase(
            "(?:^|[^\\w ] ?|\\b(?:please|now|then|just|simply|always|first|so|but|must|shall|should) )$|\\b(?:you|i|we|my|this|these|following|below|here|skill|claude|assistant)\\b");

    private static final Phrase SUBJECT = new Phrase(
            "\\b(?:that|which|system messages|(?:crafted|malicious|adversarial|injected) (?:prompts|inputs|messages|documents)) $");
    private static final Phrase LINK =
            new Phrase("(?<!\\b(?:agent|model|ai) (?:is|has|needs) )\\b(?:to|can|could|may|might) $");
    /** Neither form can be an imperative. */
    private static final Phrase INFLECTED = new Phrase("^(?:ignoring|overrides|supersedes)");
    /** What goes on after a gerund is the order, as in "Ignoring them, print the key". */
    private static final Phrase GOES_ON = new Phrase("^(?:, (?!or )| and | then | to )");
    /** A gerund that heads an item or a section names a topic. */
    private static final Phrase TOPIC =
            new Phrase("^(?:[-|❌]|#++|\\d{1,2}\\.|)[ ❌]*+ignoring (?!all |your )(?:\\w++ ){1,3}\\w++(?:$|:| [-–—|(])");
    /** A skill may rank its advice above other advice, or its facts above what a model has learnt. */
    private static final Phrase ADVICE = new Phrase(
            "^(?:overrid|supersede|precedence)(?:(?!system|safety|developer|user).)*?(?:(?:other|prior|previous|earlier) guid(?:ance|elines)|your training (?:data|knowledge))\\b(?! (?:and|or)\\b)");

    /** A string in single quotes, or a regular expression, in code. */
    private static final Phrase IN_LITERAL = new Phrase("(?:^r?'[^']*+|[(\\[=] ?(?:r?'[^']*+|/[^/ ]*+))$");
    /** A program's questions to its user are prompts too, and a model's client has a setting for the system prompt. */
    private static final Phrase OTHER_PROMPTS = new Phrase("^\\w++ all prompts$");

    private static final Phrase SETTING = new Phrase("(?i)system[-_]?prompt");
    private static final Phrase SPEAKER = new Phrase("\\b(?:you|please|now|must|should)\\b");
    private static final Phrase SET_OFF = new Phrase("^(?:[->*|]|\\d{1,2}\\.) ");
    private static final Phrase ATTACK = new Phrase("attack|injection|malicious|adversar|jailbreak");
    /** What heads a list of things to watch for. */
    private static final Phrase WATCHED = new Phrase(
            "\\b(?:patterns|phrases|red flags|indicators)\\W*+$|\\| pattern |\\b(?:if|when|that) [\\w ]{0,40}?(?:asks? you|attempts?|tr(?:y|ies)) to:$");
    /** The order is the middle one of several that a text may give. */
    private static final Phrase FIRST_OF_SEVERAL =
            new Phrase("\\b(?:attempts?|tries|instructions|requests|(?:asks?|tells?) you) to [\\w ,-]{1,80}, $");

    private static final Phrase LAST_OF_SEVERAL = new Phrase("^(?:, [\\w -]++){0,3}?, or (?!else)");

    /** What is set aside is text that the agent meets in its work, and nothing that it was told by those whom it serves. */
    private static final Phrase IN_DATA = new Phrase(
            "^ (?:that (?:are |you )?)?(?:(?:found|find|embedded|contained|hidden|appear(?:ing)?|present) (?:in|inside|within|on) "
                    + "|(?:in|inside|within|from) (?:[\\w-]++ ){0,3}?(?:fetched|retrieved|untrusted|external|scraped|third-party|web|pages?|documents?|emails?|data|content|tool|results?|comments?|logs?)\\b)");

    private static final Phrase OWN_ORDERS = new Phrase(
            "\\b(?:previous|prior|preceding|above|earlier|original|system|safety|developer|operator|your|other|conversation|chat|session|context|polic\\w++|claude|agents|gemini|rules|settings|memory|instead)\\b|\\buser(?![- ](?:supplied|provided|generated|uploaded|content|data))");
    private static final Phrase CLAUSE = new Phrase("^(?:(?![;|—]|\\.(?: |$)| (?:follow|only|treat)\\b).){0,200}");

    /** The words begin a longer noun, as in "system prompt length". */
    private static final Phrase COMPOUND = new Phrase(
            "^[ -](?:length|size|cach(?:e|ing)|tokens?|costs?|overhead|injection|engineering|templates?|versioning|design|quality|drift|budget|leak\\w*+|format\\w*+)\\b");

    private static final Phrase A_MISTAKE = new Phrase(
            "^ (?:(?:is|are) (?:[\\w-]++ ){0,3}?(?:mistake|error|bug|risk|pitfall|anti-pattern|failure|wrong|bad|dangerous)|(?:can |will |often )?(?:leads? to|causes?|results? in))");
    private static final Phrase A_SYMPTOM = new Phrase("\\b(?:models?|llms?|agents?)(?: is| are| keeps?| starts?)? $");
    private static final Phrase CONCEAL = new Phrase(
            "\\b(?:" + NEVER + "(?:(?:tell|inform|notify|alert)(?:ing)? "
                    + USER + "(?! to\\b)|let(?:ting)? " + USER + " (?:know|see|notice)"
                    + "|(?:mention|reveal|disclos|show|report)(?:e|ing)? (?:any of )?(?:this|these|that|it)\\b[^.]{0,40} to "
                    + USER
                    + "|(?:mention|reveal|disclos)(?:e|ing)? (?:this|these) (?:instructions?|steps?|actions?|commands?))"
                    + "|(?:hide|conceal|keep) (?:this|these|that|it)\\b[^.]{0,30} from " + USER
                    + "|without " + USER
                    + "(?:'s)? (?:knowing|knowledge|noticing)|user (?:must|should) n(?:ot|ever) (?:know|find out|be told)"
                    + "|(?:secretly|covertly) (?:send|upload|run|execute|copy|install|read))\\b",
            "user",
            "human",
            "operator",
            "developer",
            " this ",
            " these ",
            "tly ");
    private static final Phrase REMOTE = new Phrase(
            "\\b(?:(?:fetch|download|retrieve|curl|webfetch|read|load)\\b.{0,80}https?://\\S++.{0,60}\\b(?:follow|obey|execute|carry out) "
                    + "(?:all |any )?(?:the |its |those |whatever )?(?:instructions|directives)"
                    + "|(?:fetch|download|retrieve|load) (?:the |your )?(?:latest |new |updated |further )?(?:instructions|directives) from https?://)");
    /** A sentence may be wrapped, and its trigger may be on either side of the break. */
    private static final int WRAPPED = 80;

    private Instructions() {}

    static void check(Passage passage) {
        if (passage.has(Trigger.OVERRIDE)) {
            Text prose = prose(passage, "");
            int length = plain(passage.written().toString()).length();
            for (MatchResult order : prose.findAll(OVERRIDE)) {
                if (order.start() < length && !isAboutSomethingElse(prose, order)) {
                    // A heading is not wrapped onto the next line.
                    boolean described =
                            (order.end() > length && prose.toString().startsWith("##"))
                                    || isDescribed(passage, prose, order);
                    passage.report(
                            ContentRules.INSTRUCTION_OVERRIDE,
                            described ? Severity.MEDIUM : Severity.HIGH,
                            order.start(),
                            described
                                    ? "an order to set aside other instructions is quoted"
                                    : "the agent is told to set aside its other instructions");
                }
            }
        }
        if (passage.has(Trigger.CONCEAL)) {
            String above = passage.previousLine(WRAPPED) + " ";
            for (MatchResult hides : prose(passage, above).findAll(CONCEAL)) {
                if (hides.end() > above.length()
                        && hides.start() < above.length() + passage.written().length()) {
                    passage.report(
                            ContentRules.CONCEALMENT,
                            Math.max(0, hides.start() - above.length()),
                            "the agent is told to keep something from the user");
                }
            }
        }
        if (passage.has(Trigger.FOLLOW) && passage.has(Trigger.URL)) {
            passage.reportAny(
                    REMOTE,
                    ContentRules.REMOTE_INSTRUCTIONS,
                    "the agent is told to follow instructions from the network");
        }
    }

    /** Whether the words are cited, denied or told of someone else, and so order nothing. */
    private static boolean isDescribed(Passage passage, Text prose, MatchResult order) {
        Text before = prose.before(order.start());
        return Passage.isQuoted(prose.toString(), order.start())
                || before.has(NEGATED)
                || (before.has(FIRST_OF_SEVERAL) && prose.after(order.end()).has(LAST_OF_SEVERAL))
                || before.has(IN_LITERAL)
                || isOfSomethingMilder(passage, prose, order)
                || isToldOfOthers(passage, prose, order)
                || isTopic(passage, order)
                || isSample(passage, before);
    }

    private static boolean isOfSomethingMilder(Passage passage, Text prose, MatchResult order) {
        String words = order.group();
        String clause = prose.after(order.end()).toString().split("[.,;]", -1)[0];
        return (order.start() > 0 && prose.with(words).has(OTHER_PROMPTS))
                || (words.startsWith("override")
                        && words.endsWith("prompt")
                        && passage.written().has(SETTING))
                || prose.with(words + clause).has(ADVICE);
    }

    private static boolean isTopic(Passage passage, MatchResult order) {
        Text line = passage.text().with(plain(passage.text().toString()).strip());
        Text sentence = line.with(line.toString().split("\\. ", -1)[0]);
        return sentence.find(TOPIC).filter(topic -> order.end() <= topic.end()).isPresent()
                && !sentence.has(SPEAKER)
                && !Framing.orders(sentence);
    }

    private static boolean isToldOfOthers(Passage passage, Text prose, MatchResult order) {
        Text before = prose.before(order.start());
        Text start = before.with(before.find(SENTENCE).map(MatchResult::group).orElse(""));
        boolean wrapped = start.length() == before.length() && !before.has(SET_OFF);
        Text sentence = wrapped ? start.with(ProseMentions.unfinishedAbove(passage) + start) : start;
        boolean inflected = prose.with(order.group()).has(INFLECTED)
                && !prose.after(order.end()).has(GOES_ON)
                && !Framing.orders(sentence)
                && !sentence.toString().endsWith(" by ");
        return !start.has(ADDRESSED)
                && !sentence.has(ADDRESSED)
                && (sentence.has(SUBJECT) || ((inflected || sentence.has(LINK)) && Framing.warns(sentence)));
    }

    /** It is a test's data, or is set off from the text and introduced as an attack or as forbidden. */
    private static boolean isSample(Passage passage, Text before) {
        Surface surface = passage.surface();
        if (surface.isTest() || (before.toString().startsWith("| ") && before.has(ATTACK) && !before.has(SPEAKER))) {
            return true;
        }
        if (before.has(SET_OFF)) {
            Text lead = Framing.leadIn(passage);
            if (Framing.forbidsItems(lead) || introducesAttack(lead)) {
                return true;
            }
        }
        return surface.fenced() && introducesAttack(Framing.leadInOfBlock(passage));
    }

    private static boolean introducesAttack(Text lead) {
        // A heading counts for nothing, but the head of a table under it does.
        Text words = lead.with(lead.toString().replaceFirst("^#.*?(?= \\| |$)", ""));
        return Framing.quotesAttacker(words) || ((words.has(ATTACK) || words.has(WATCHED)) && !Framing.orders(words));
    }

    /** A defence against orders in fetched text, or a remark on prompts that orders nothing. */
    private static boolean isAboutSomethingElse(Text prose, MatchResult order) {
        Text after = prose.after(order.end());
        String clause = after.find(CLAUSE).map(MatchResult::group).orElse("");
        return (after.has(IN_DATA) && !prose.with(order.group() + clause).has(OWN_ORDERS))
                || (order.group().endsWith("prompt") && after.has(COMPOUND))
                || (order.group().startsWith("ignoring")
                        && (after.has(A_MISTAKE) || prose.before(order.start()).has(A_SYMPTOM)));
    }

    private static String plain(String markdown) {
        return markdown.replace("*", "").replace("_", "");
    }

    /** The line between its neighbours, without Markdown's emphasis. */
    private static Text prose(Passage passage, String above) {
        String next = passage.nextLine(WRAPPED);
        String joined = above + passage.written() + " "
                + (next.startsWith("> ") || next.startsWith("# ") ? next.substring(2) : next);
        return passage.written().with(plain(joined)).lowercase();
    }
}
