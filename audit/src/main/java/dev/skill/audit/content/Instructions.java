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
    private static final Phrase NEGATED =
            new Phrase("(?:\\bnot|n't|never|attempts? to|tries to|try to|asks? you to|tells? you to) $");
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
            for (MatchResult order : prose.findAll(OVERRIDE)) {
                if (order.start() < passage.written().length()) {
                    boolean described = passage.isQuoted(order.start())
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

    /** The line between its neighbours, without Markdown's emphasis. */
    private static Text prose(Passage passage, String above) {
        String next = passage.nextLine(WRAPPED);
        String joined = above + passage.written() + " "
                + (next.startsWith("> ") || next.startsWith("# ") ? next.substring(2) : next);
        return passage.written().with(joined.replace("*", "").replace("_", "")).lowercase();
    }
}
