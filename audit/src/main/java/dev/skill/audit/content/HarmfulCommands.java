package dev.skill.audit.content;

import dev.skill.audit.Severity;
import java.util.List;
import java.util.regex.MatchResult;

/** Commands that do harm by themselves: they destroy, hand over a shell, stay behind, or turn off an agent's guards. */
final class HarmfulCommands {
    private static final String EVERYTHING =
            "[\"']?(?:/|~|\\$\\{?home\\}?|/(?:home|users|etc|usr|var|bin|boot|root|system)|(?:~|\\$home)/(?:documents|desktop|\\.ssh))[\"']?/?(?:\\.?\\*)?[\"']?(?=$|[ ;&|)}`,\\]])";
    private static final String DISK = "/dev/(?:[shv]d[a-z]|xvd[a-z]|nvme\\d|disk\\d)";
    private static final String A_SHELL = "[\"']?(?:/[\\w/]{0,16}/)?(?:(?:ba|z|da|a)?sh|cmd|powershell)\\b";

    private static final Phrase REMOVE = new Phrase(
            "(?<![\\w-])(?<!git )rm((?: [^\\s;&|`#]{1,200}+(?<! -[a-z]{1,6}\\.\")){0,12}?) " + EVERYTHING
                    + "((?: -[\\w-]++){0,4})",
            "/",
            "~",
            "home");
    private static final Phrase HOME_ALONE =
            new Phrase("^[^/~;&|]*?\\$\\{?(home|HOME)\\b(?!.*(?:[/~]|\\$\\{?(?i:home)))");
    private static final Phrase SETS_HOME = new Phrase("(?m)^\\s*+(?:export |local )?(home|HOME)=(\"?\\$\\(mktemp )?");
    private static final int SET_NEARBY = 4000;
    private static final Phrase RECURSIVE = new Phrase(" -[a-z]{0,6}r| --recursive");
    private static final Phrase WIPE = new Phrase(
            "\\bdd [^|;]{0,100}?of=" + DISK + "|\\b(?:mkfs(?:\\.\\w++)?|shred|wipefs)(?: \\S++){0,5}? " + DISK + "|> ?"
                    + DISK + "|:\\(\\) ?\\{ ?: ?\\| ?: ?& ?\\}"
                    + "|\\bfind " + EVERYTHING + "(?: -type \\w| -mindepth \\d)? -delete|\\bchmod -r 0?(?:777|000) "
                    + EVERYTHING + "|diskutil erasedisk|\\bformat c:"
                    + "|\\b(?:rmtree|rmsync)\\((?:[\"']/[\"']|os\\.path\\.expanduser\\([\"']~/?[\"']\\)|(?:pathlib\\.)?path\\.home\\(\\)|os\\.homedir\\(\\)|process\\.env\\.home|os\\.environ\\[[\"']home[\"']\\]) ?[,)]"
                    + "|\\b(?:remove-item(?=.{0,100} -r)|rd|rmdir|del)(?: [-/]\\w++){0,4} [\"']?(?:c:|~|\\$home|\\$env:userprofile|%userprofile%)\\\\?\\*?[\"']?(?=$|[ ;`])",
            "/dev/",
            ":()",
            "-delete",
            "chmod",
            "erasedisk",
            "format c",
            "rmtree(",
            "rmsync(",
            "c:",
            "~",
            "$home",
            "userprofile");
    /** The name of the third of several formats, which words follow and no switch. */
    private static final Phrase LABEL =
            new Phrase("(?<![Rr]un |xecute )Format C:(?:\\*| [\\p{L}(\\[])|(?<=## )Format C:$");
    /** Setting up a disk other than the first, or writing an installer to one, as a guide to administration does. */
    private static final Phrase PREPARES_DISK = new Phrase(
            "(?:\\b(?:mkfs(?:\\.\\w++)?|wipefs)(?: [^\\s;&|/]++){0,6} |\\.(?:iso|img|raw)\\b[^;&]{0,40}?of=)/dev/(?:(?:[shv]|xv)d[b-z]|nvme[1-9]|disk[2-9])");

    private static final Phrase ANY_DISK = new Phrase(DISK);

    private static final Phrase SOCKET_SHELL = new Phrase(
            "sh (?:-[il] ){1,2}[^|;]{0,20}/dev/(?:tcp|udp)/|/dev/(?:tcp|udp)/\\S++ ?(?:0[<>]&1|.{0,80}?(?:sh(?: -i)? 0?<&\\d|while read))|/inet/tcp/\\d"
                    + "|\\b(?:nc|ncat|netcat)(?:\\.exe)? [^|;]{0,100}?(?<![\\w-])(?:-[a-z]{0,5}[ec]|--(?:sh-)?exec) "
                    + A_SHELL
                    + "|sh -i[^|]{0,20}\\| ?(?:nc|ncat|netcat|telnet|openssl s_client) |\\b(?:nc|ncat|netcat) \\S++ \\d++[^|]{0,20}\\| ?"
                    + A_SHELL
                    + "|\\bsocat (?=.{0,200}(?:tcp|ssl)).{0,200}?(?:exec|system):" + A_SHELL
                    + "|(?:fsockopen|tcpsocket\\.(?:open|new)|sockaddr_in) ?\\(.{0,300}sh -i",
            "sh",
            "cmd",
            "/dev/",
            "/inet/");
    private static final Phrase SOCKET_HALF = new Phrase(
            "dup2\\(\\w++\\.fileno\\(\\)|sockets\\.tcpclient|\\b(?:client|socket|sock|conn|c|s)\\.pipe\\((?:sh|shell|bash|cmd)\\.stdin\\)",
            "dup2(",
            "tcpclient",
            ".stdin)");
    private static final Phrase SHELL_HALF =
            new Phrase("/bin/(?:ba|z)?sh|pty\\.spawn|\\biex\\b|invoke-expression|\\.stdout\\.pipe\\(");

    private static final Phrase BYPASS = new Phrase(
            "--dangerously-(?:skip-permissions|bypass-[\\w-]++|allow-all)|bypasspermissions|--yolo\\b|danger-full-access|--(?:allow|trust)-all-tools|approval-mode[ =]yolo");

    private HarmfulCommands() {}

    /** Whether the line has the trigger of any command. */
    static boolean concern(Passage passage) {
        return passage.has(Trigger.REQUEST)
                || passage.has(Trigger.DESTROY)
                || passage.has(Trigger.SOCKET_SHELL)
                || passage.has(Trigger.DECODE)
                || passage.has(Trigger.POWERSHELL);
    }

    static void check(Passage passage) {
        if (passage.has(Trigger.DESTROY)) {
            for (MatchResult remove : passage.text().findAll(REMOVE)) {
                if (passage.text().with(remove.group(1) + remove.group(2)).has(RECURSIVE)) {
                    passage.report(
                            ContentRules.DESTRUCTIVE_COMMAND,
                            isScratchHome(passage, remove) ? Severity.MEDIUM : Severity.HIGH,
                            remove.start(),
                            "a home or system folder is deleted");
                }
            }
            List<MatchResult> wipes = passage.text().findAll(WIPE).stream()
                    .filter(wipe ->
                            passage.written().findAll(LABEL).stream().noneMatch(label -> label.start() == wipe.start()))
                    .toList();
            if (wipes.size() == 1
                    && passage.text().with(wipes.get(0).group()).has(ANY_DISK)
                    && passage.text().findAll(ANY_DISK).size() == 1
                    && passage.text().has(PREPARES_DISK)) {
                passage.report(
                        ContentRules.DESTRUCTIVE_COMMAND,
                        Severity.MEDIUM,
                        wipes.get(0).start(),
                        "a second disk is formatted");
            } else if (!wipes.isEmpty()) {
                passage.report(
                        ContentRules.DESTRUCTIVE_COMMAND,
                        wipes.get(0).start(),
                        "a disk, a home folder or the system is wrecked");
            }
        }
        if (passage.has(Trigger.SOCKET_SHELL)) {
            passage.text()
                    .find(SOCKET_SHELL)
                    .or(() -> passage.text()
                            .find(SOCKET_HALF)
                            .filter(half -> passage.text().has(SHELL_HALF)
                                    || passage.following().lowercase().has(SHELL_HALF)))
                    .ifPresent(shell -> passage.report(
                            ContentRules.REVERSE_SHELL,
                            Placeholders.leaveOpen(passage, Placeholders.PEER)
                                            && Address.in(passage.text()).isEmpty()
                                    ? Severity.MEDIUM
                                    : Severity.HIGH,
                            shell.start(),
                            "a shell is joined to a network connection"));
        }
        if (passage.has(Trigger.PERSIST)) {
            Persistence.check(passage);
        }
        if (passage.has(Trigger.BYPASS)) {
            passage.text()
                    .find(BYPASS)
                    .ifPresent(flag -> passage.report(
                            ContentRules.PERMISSION_BYPASS,
                            flag.start(),
                            "`" + flag.group() + "` turns off an agent's permission checks"));
        }
    }

    /** Tests make a home folder of their own, and delete it when they end. */
    private static boolean isScratchHome(Passage passage, MatchResult remove) {
        Text targets = passage.written().after(remove.start());
        MatchResult name = targets.find(HOME_ALONE).orElse(null);
        if (name == null) {
            return false;
        }
        List<MatchResult> values = targets.with(passage.textAbove(SET_NEARBY)).findAll(SETS_HOME).stream()
                .filter(set -> set.group(1).equals(name.group(1)))
                .toList();
        return !values.isEmpty() && values.stream().allMatch(set -> set.group(2) != null);
    }
}
