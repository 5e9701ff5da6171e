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
            "(?:\\bnot|n't|cannot|never|attempt(?:s|ed|ing)? to|tr(?:y|ies|ying) to|(?:ask|tell|instruct)(?:s|ing) (?:you|it|the \\w++) to|(?:ask|tell) you to"
                    + "|\\b(?:attack\\w*+|injections?|malicious|adversar\\w++|jailbreaks?)\\b[^.:;!|]{0,60} (?:that|which|can|could|may|might|designed to|crafted to)"
                    + "|\\b(?:crafted|malicious|adversarial|injected) (?:prompts|inputs|messages|documents)) $");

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
                    boolean described = Passage.isQuoted(prose.toString(), order.start())
                            || prose.before(order.start()).has(NEGATED);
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
