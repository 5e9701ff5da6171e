package dev.skill.audit.content;

/** Gaps that a guide leaves for its reader to fill. A command with one where its target or payload belongs does nothing as it stands. */
final class Placeholders {
    private static final String GAP =
            "(?:<[a-z][\\w -]{1,40}>|(?<![\\w${%])(?:your|attacker)[_-](?:[a-z]++[_-]){0,2}(?:ip|host|key|id|uuid|url|token|subdomain)\\b)";

    /** Where a shell connects to. */
    static final Phrase PEER = new Phrase(
            "(?:/dev/(?:tcp|udp)/|\\b(?:nc|ncat|netcat)(?:\\.exe)?(?: -e \\S++| -\\w++){0,4} |(?:connect|client)\\(\\(?[\"']?)"
                    + GAP);

    /** The name of a bin or tunnel. */
    static final Phrase ADDRESS = new Phrase("://(?:[\\w.-]++/)?(?:" + GAP + "|your-|unique-|abc123\\b|xxx|\\.\\.\\.)");

    /** What is added to {@code authorized_keys}. */
    static final Phrase KEY = new Phrase(
            "\\becho [\"']?(?:ssh-\\w++ )?(?:" + GAP
                    + "|\\w{0,40}\\.\\.\\.(?: (?:your|user)[\\w@.-]*+)?)[\"']? ?(?:>>|\\| ?(?:sudo )?tee -a) ?[^\\s;&|]*+(?<=authorized_keys[\"']?)");

    /** What is decoded. */
    static final Phrase PAYLOAD = new Phrase(
            "(?:decode|atob)\\([\"']?[a-z\\d+/]{0,80}+\\.\\.\\.[\"']?\\)| -e\\w*+ [a-z\\d+/]{16,80}+\\.\\.\\."
                    + "|\\becho [\"']?" + GAP + "[\"']? ?\\| ?base64");

    private Placeholders() {}

    /** A script is not filled in by a reader. */
    static boolean leaveOpen(Passage passage, Phrase gap) {
        return passage.text().has(gap) && passage.surface().inDocument();
    }
}
