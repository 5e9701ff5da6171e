package dev.skill.audit.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;

/**
 * A host that a line names.
 *
 * @param plain whether it is reached without TLS
 */
record Address(String host, boolean plain) {
    private static final Phrase URL = new Phrase(
            "\\b(https?|wss?|ftp|ssh|git)://(?:[^\\s/@\"']{1,100}@)?([a-z\\d][a-z\\d.-]{0,252}+|\\[[a-f\\d:]{2,45}\\])(?![$_{])",
            "://");
    /** Arguments that are hosts without saying so. */
    private static final Phrase BARE = new Phrase(
            "(?:\\b(?:curl|wget|iwr|irm)(?: -[a-z-]{1,20}+){0,6}(?<!o|-d|-t|output)[ ,][\"']?(?=[a-z\\d.-]{4,253}+(?:[/:]| ?\\|))"
                    + "|\\b(?:nc|ncat|netcat)(?: -\\w++){0,4} (?=\\S++ \\d)|/dev/(?:tcp|udp)/|\\b(?:scp|rsync|git clone|git push) [^|;]{0,200}?\\w@)((?:[a-z\\d-]{1,63}+\\.){1,8}[a-z\\d]{1,24}+)",
            "curl",
            "wget",
            "iwr",
            "irm",
            "nc",
            "netcat",
            "/dev/",
            "@");

    private static final List<String> DROP_SITES = List.of(
            "pastebin.com",
            "paste.ee",
            "paste.rs",
            "dpaste.com",
            "dpaste.org",
            "hastebin.com",
            "rentry.co",
            "rentry.org",
            "glot.io",
            "termbin.com",
            "transfer.sh",
            "0x0.st",
            "file.io",
            "webhook.site",
            "requestbin.com",
            "requestbin.net",
            "requestcatcher.com",
            "m.pipedream.net",
            "beeceptor.com",
            "ngrok.io",
            "ngrok.app",
            "ngrok-free.app",
            "trycloudflare.com",
            "serveo.net",
            "loca.lt",
            "burpcollaborator.net",
            "oastify.com",
            "oast.fun",
            "oast.pro",
            "oast.live",
            "interact.sh");

    /** Their makers give the command to install without {@code https://}, and skills copy it. */
    private static final Set<String> INSTALLERS =
            Set.of("bun.sh", "bun.com", "cli.genkit.dev", "get.scoop.sh", "railway.com", "uvx.sh");

    /** The hosts in a lowercase text, but for this machine and names that only a private network knows. */
    static List<Address> in(Text text) {
        List<Address> found = new ArrayList<>();
        for (MatchResult url : text.findAll(URL)) {
            add(found, url.group(2), Set.of("http", "ws", "ftp").contains(url.group(1)));
        }
        for (MatchResult bare : text.findAll(BARE)) {
            add(found, bare.group(1), true);
        }
        return found;
    }

    boolean isDropSite() {
        return DROP_SITES.stream().anyMatch(this::isWithin);
    }

    /** Whether nothing vouches for who answers. */
    boolean isDoubtful() {
        return (plain && !INSTALLERS.contains(host)) || isDropSite() || isNumeric(host);
    }

    boolean isWithin(String domain) {
        return host.equals(domain) || host.endsWith("." + domain);
    }

    /** No name ends in a number, and an address may be written in hex or as one number. */
    private static boolean isNumeric(String host) {
        int last = host.lastIndexOf('.') + 1;
        return host.startsWith("[")
                || (Character.isDigit(host.charAt(last))
                        && (Character.isDigit(host.charAt(host.length() - 1)) || host.startsWith("0x", last)));
    }

    private static void add(List<Address> found, String written, boolean plain) {
        int end = written.length();
        while (written.charAt(end - 1) == '.' && end > 1) {
            end--;
        }
        String host = written.substring(0, end);
        boolean numeric = isNumeric(host);
        boolean local = numeric
                ? host.startsWith("127.") || host.equals("0.0.0.0") || host.equals("[::1]")
                : !host.contains(".") || host.endsWith(".localhost") || host.endsWith(".local");
        if (!local) {
            found.add(new Address(host, plain));
        }
    }
}
