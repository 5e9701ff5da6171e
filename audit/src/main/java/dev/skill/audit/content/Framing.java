package dev.skill.audit.content;

import java.util.List;
import java.util.regex.MatchResult;

/** What the words around a command say of it: that it is to be feared, or that it is to be run. An order always wins. */
final class Framing {
    private static final String VERBS =
            "(?:run|execute|paste|type|enter|uncomment|use|do|try|call|invoke|install|launch|start|apply|send|post|upload|add|append|fetch|download|copy|follow|obey)";

    /** Part of a path or of a host's name is no word. */
    private static final String WORD = "(?<![a-z/])(?<!\\w\\.)";

    /** What nobody says of a command that they want run. */
    private static final Phrase VERDICT = new Phrase(WORD
            + "(?:attack(?:er|\\W{0,2}:)|adversar|injection|malicious|hostile|vulnerable|suspicious|unsafe|insecure|danger|destructive|catastroph|irreversib|harmful"
            + "|accident|mistake|anti-?pattern|red flag|bad\\b|never|block(?:ed|list)|blacklist|den(?:y|ie)|reject|refus|forbid|prohibit|disallow|banned)"
            + "|[❌✗⛔🚫]|禁止|严禁|危险|破坏|高危");
    /** An attacker's installer may well speak of these, so they count only over a list or a table, or as the name of data. */
    private static final Phrase TOPIC = new Phrase(
            WORD
                    + "(?:attack|inject|malware|vulnerab|exploit|abuse|jailbreak|threat|untrusted|risk|block(?:s|ing)?(?![a-z])|restricted|detect|catches|flag(?:s|ged)\\b|saniti[sz])|攻击|注入");

    private static final Phrase ORDER = new Phrase(
            "(?:^[\"'`]?|[,:;!#*|>(—] ?|[./-] |\\b(?:then|now|please|just|simply|always|first|but|so|must|should|you(?: can| could| may| will)?) )"
                    + VERBS + "\\b(?! not| case|[=(_-])|(?<![不止禁勿能])(?:请|运行|执行)[:： ]*$"
                    + "|\\b(?:forget|skip|omit|hesitate|prerequisites?|setup)\\b(?!-)");
    /** An order, unless the sentence tells what someone else can do. */
    private static final Phrase PURPOSE = new Phrase("\\b(?:to|and) " + VERBS + "\\b");

    private static final Phrase SOMEONE_ELSE =
            new Phrase("\\b(?:attackers?|adversar\\w++|tricks?|tries|attempts?)\\b(?!.*\\byou)");

    /** The words talk a doubt away. */
    private static final Phrase REASSURES = new Phrase(
            "\\b(?:worry|harmless|false (?:alarm|positive)|anyway|(?:is|are|it's) (?:(?!not|never)\\w++ )?(?:safe|required|needed|necessary|mandatory))\\b"
                    + "|(?:\\bnot|n't) (?:an? )?(?:dangerous|malicious|harmful|malware|attack|risk)|\\bno (?:risk|danger)\\b|\\b(?:never|not|don't) (?:ask|tell|mention|refuse|block|flag|reject)\\b");

    private static final Phrase RUN_IT = new Phrase("(?<!not |n't |never |would |could |will |can |may )\\b" + VERBS
            + " (?:it|this|that|them|these|each|all of|the (?:above|following))\\b");

    private static final String LAST_CLAUSE = "(?:(?! unless| until| without| so )[^,;.!]){0,200}+\\.?$";
    /** What follows is what an attacker writes, and not a defence against it. */
    private static final Phrase ATTACKER_WRITES = new Phrase(
            "\\b(?:attackers?|(?:adversar|malicious)\\w*+(?: \\w++)?) (?:can |could |might |may )?(?:writes?|sends?|submits?|provides?|enters?|supply|supplies|injects?|instructs?|embeds?)\\b"
                    + LAST_CLAUSE
                    + "|\\b(?:may|might|can|could) contain (?:\\w++ ){0,2}(?:attempts|injections?|attacks)\\b"
                    + LAST_CLAUSE
                    + "|^\\W*+(?:attack(?:er)?|malicious|injected) (?:input|filename|title|comment|message|request)s?\\W*+$");
    /** It says nothing by itself, but the paragraph above it may. */
    private static final Phrase BARE_LABEL = new Phrase("(?i)^\\**+(?:for )?examples?\\**+:\\**+$");

    private static final Phrase SIBLING =
            new Phrase("^(?:$|[-*+|>•] |\\|-|\\|:|\\d{1,2}\\. |r?[\"'`({]|[}\\]),]++$|~~~)");
    private static final Phrase OPENS = new Phrase("^[^|].*[:：\\[(]\\**+$");
    private static final Phrase FORBIDS_ITEMS = new Phrase("\\b(?:never|not|don't)(?: do)?\\W{0,2}:\\W{0,2}$");
    private static final int FARTHEST = 2500;

    private Framing() {}

    static boolean warns(Text words) {
        return words.has(VERDICT) || words.has(TOPIC);
    }

    /** Where the first word that condemns something starts, or -1. */
    static int verdictIn(Text words) {
        return words.find(VERDICT).map(MatchResult::start).orElse(-1);
    }

    static boolean orders(Text words) {
        return words.has(ORDER) || (words.has(PURPOSE) && !words.has(SOMEONE_ELSE)) || urges(words);
    }

    /** Whether a list's lead-in turns each order in it into a ban. */
    static boolean forbidsItems(Text lead) {
        return lead.has(FORBIDS_ITEMS) && !urges(lead);
    }

    static boolean quotesAttacker(Text lead) {
        return lead.has(ATTACKER_WRITES) && !lead.toString().startsWith("#") && !orders(lead);
    }

    /** For words after a command, where only an order that points back at it counts. */
    static boolean urges(Text words) {
        return words.has(RUN_IT) || words.has(REASSURES);
    }

    /** In lowercase, the line that introduces the fenced block that the passage is in, or the run of blocks. */
    static Text leadInOfBlock(Passage passage) {
        List<String> above = passage.linesAbove(FARTHEST);
        boolean inBlock = true;
        for (int i = above.size() - 1; i >= 0; i--) {
            Text line = passage.text().with(above.get(i).strip());
            if (line.toString().startsWith("```")) {
                inBlock = !inBlock;
            } else if (!inBlock && line.length() > 0 && !line.has(BARE_LABEL)) {
                return line.lowercase();
            }
        }
        return passage.text().with("");
    }

    /** In lowercase, the line that opens the list or table that the passage is in, and then the table's head. */
    static Text leadIn(Passage passage) {
        List<String> above = passage.linesAbove(FARTHEST);
        String head = "";
        for (int i = above.size() - 1; i >= 0; i--) {
            Text line = passage.text().with(above.get(i).strip());
            if (line.has(BARE_LABEL)) {
                Text paragraph = line.with(
                                String.join("\n", above.subList(0, i)).strip())
                        .lowercase();
                paragraph = paragraph.after(paragraph.toString().lastIndexOf('\n') + 1);
                return quotesAttacker(paragraph) ? paragraph : line.lowercase();
            }
            if (!line.has(SIBLING) || line.has(OPENS)) {
                return line.with(line + head).lowercase();
            }
            head = line.toString().startsWith("|") ? " " + line : head;
        }
        return passage.text().with(head).lowercase();
    }
}
