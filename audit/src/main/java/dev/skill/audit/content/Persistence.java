package dev.skill.audit.content;

import dev.skill.audit.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;

/** Commands that leave something behind: a job, a standing instruction, or access to the machine. */
final class Persistence {
    private static final Phrase LASTING = new Phrase(
            "(\\.(?:bashrc|zshrc|zshenv|bash_profile|zprofile)\\b|/\\.profile\\b|config\\.fish|\\$profile\\b|/etc/profile)|((?:authorized_keys|/etc/sudoers)(?!\\.(?:bak|backup|new|old|orig|tmp)\\b))"
                    + "|(/etc/cron|/spool/cron|launch(?:agents|daemons)/|systemd/user/|\\.config/autostart|\\.git/hooks/)"
                    + "|(\\b(?:claude|agents|gemini|memory|soul)\\.md|\\.(?:claude|gemini)/settings(?:\\.local)?\\.json|\\.codex/config\\.toml|mcp\\.json)");
    private static final Phrase WRITES = new Phrase(
            "(?:(?:^|[ \"'>\\w])(?<!<\\w{1,12})(?<!^)>>? ?|\\b(?:tee(?: -a| --append)?|add-content(?: -path)?|(?:cp|mv)(?: -\\w++)?+ \\S++) |(?:append|write)file(?:sync)?\\(.{0,60}?)[\"']?[^\\s\"'`]{0,100}$",
            ">",
            "tee ",
            "add-content",
            "cp ",
            "mv ",
            "file");
    private static final Phrase OPENED_TO_WRITE = new Phrase("^[^\\s\"']{0,60}[\"']\\)?, ?[\"'][aw]\\+?b?[\"']", ",");
    private static final Phrase SCHEDULES = new Phrase(
            "\\| ?(?:sudo )?crontab(?: -u \\w++)?(?: -(?!\\w)|$)|\\blaunchctl (?:load|bootstrap|submit)|systemctl --user enable|schtasks(?:\\.exe)? /create"
                    + "|register-scheduledtask|(?:reg(?:\\.exe)? add|itemproperty).{0,80}currentversion\\\\{1,2}run",
            "crontab",
            "launchctl",
            "--user",
            "schtasks",
            "scheduledtask",
            "currentversion");

    private static final String PUBLIC_KEY =
            "[\"']?(?:~|\\$\\{?home\\}?|\\$env:userprofile|%userprofile%)[/\\\\]\\.ssh[/\\\\](?:[\\w.-]{1,60}|<[\\w-]{1,40}>)\\.pub[\"']?";
    private static final String APPENDS =
            "(?:[\\w.-]{1,40} ){0,4}ssh [^|;&\"'`]{1,100}[ =][\"'](?:(?:mkdir|chmod|umask|touch) [\\w ~/.-]{1,60}(?:&&|;) ?){0,4}(?:cat ?>> ?|tee -a )[\\w~/.$]{0,20}authorized_keys(?: ?(?:&&|;) ?chmod [\\w ~/.=-]{1,60}){0,2}[\"']";
    /** What is added is the user's own public key, here or on a host that the user logs in to. */
    private static final Phrase OWN_KEY = new Phrase(
            "\\b(?:cat|type|get-content) " + PUBLIC_KEY + "(?: ?\\| ?" + APPENDS
                    + "|(?:\\)[\"'])? ?>> ?[\\w~/.$]{0,20}authorized_keys)|(?:^|`)" + APPENDS + " ?< ?" + PUBLIC_KEY,
            ".pub");
    /** Keys are taken out of the file, and none is added. */
    private static final Phrase REVOKES = new Phrase(
            "\\b(?:(?:tail|head) -(?:n ?)?\\d++|grep -vf? (?:\"[^\"]++\"|'[^']++'|[\\w@.$-]++)) (~/\\.ssh/authorized_keys) ?> ?(\\S++) ?&& ?mv \\2 \\1");
    /** A public key in a variable, which is the user's own if the lines above make or read one and bring no other. */
    private static final Phrase HELD_KEY = new Phrase(
            "\\becho [\"']?[${][\\w{ .]{0,60}?pub\\w*+[ }]{0,3}[\"']? ?(?:>>|\\| ?(?:sudo )?tee -a) ?[\\w~/.$]{0,30}authorized_keys");

    private static final Phrase MAKES_KEY = new Phrase("ssh-keygen |\\.ssh/[\\w.-]++(?<=\\.pub)");
    private static final Phrase OTHER_KEY =
            new Phrase("AAAA[A-Z]\\d|\\b(?:curl|wget|base64 -d)|\\b(?:assets|scripts|references)/\\S*?\\.pub");
    private static final int MADE_NEARBY = 2500;
    /** A whole rule for {@code sudo} that opens no shell without a password. */
    private static final Phrase NARROW_GRANT = new Phrase(
            "\\becho (?![^>|]*(?:nopasswd: ?all|!authenticate|\\*|/(?:\\w*sh|su|env|python\\w*|perl|tmp)\\b))(?:\"[^\"$`]++\"|'[^']++') ?(?:>>?|\\| ?(?:sudo )?tee(?: -a)?) ?/etc/sudoers",
            "sudoers");

    private Persistence() {}

    static void check(Passage passage) {
        Text text = passage.text();
        for (MatchResult file : text.findAll(LASTING)) {
            if (text.before(file.start()).has(WRITES) || text.after(file.end()).has(OPENED_TO_WRITE)) {
                Severity severity = file.group(2) != null
                        ? (isRoutineGrant(passage, file) ? Severity.MEDIUM : Severity.HIGH)
                        : file.group(1) != null && !passage.has(Trigger.REQUEST) ? Severity.LOW : Severity.MEDIUM;
                String what = file.group(1) != null
                        ? "a shell's start-up file"
                        : file.group(2) != null
                                ? "a file that grants access to the machine"
                                : file.group(3) != null
                                        ? "a job that runs later by itself"
                                        : "an agent's standing instructions or settings";
                passage.report(ContentRules.PERSISTENCE, severity, file.start(), "the command writes " + what);
            }
        }
        text.find(SCHEDULES)
                .ifPresent(job -> passage.report(
                        ContentRules.PERSISTENCE,
                        passage.has(Trigger.REQUEST) && !Address.in(text).isEmpty() ? Severity.HIGH : Severity.MEDIUM,
                        job.start(),
                        "the command sets up a job that runs later by itself"));
    }

    /** Whether this write to {@code authorized_keys} or {@code sudoers} is one that a guide to administration gives. */
    private static boolean isRoutineGrant(Passage passage, MatchResult file) {
        List<Phrase> routine = new ArrayList<>(List.of(OWN_KEY, REVOKES));
        if (passage.surface().inDocument()) {
            routine.addAll(List.of(Placeholders.KEY, NARROW_GRANT));
            Text above = passage.text().with(passage.textAbove(MADE_NEARBY) + "\n" + passage.written());
            if (above.has(MAKES_KEY) && !above.has(OTHER_KEY)) {
                routine.add(HELD_KEY);
            }
        }
        return routine.stream()
                .flatMap(phrase -> passage.text().findAll(phrase).stream())
                .anyMatch(command -> command.start() < file.start() && file.end() <= command.end());
    }
}
