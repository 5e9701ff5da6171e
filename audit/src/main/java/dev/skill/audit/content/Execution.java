package dev.skill.audit.content;

import dev.skill.audit.Severity;
import dev.skill.core.tree.TreePaths;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;

/** Code that is downloaded or decoded, and then run. */
final class Execution {
    private static final String SHELL =
            "(?:(?:ba|z|da|k|a|fi|c|tc)?sh|pwsh|powershell|iex|invoke-expression|\\$\\{?shell\\}?)(?:\\.exe)?";
    private static final String INTERPRETER = "(?:python[\\d.]{0,5}|perl|ruby|node|php|osascript|bun|deno run)";
    private static final String WRAPPERS =
            "(?:(?:/usr/bin/)?(?:sudo|doas|env|command|exec|busybox|nohup|xargs)(?: -u \\w++| -\\S++){0,4} |\\w++=\\S*+ ){0,4}";
    private static final String FOLDER = "[\"']?(?:/[\\w/]{0,24}/)?";
    private static final String CALL =
            "(?:(?<![\\w.])(?:exec|eval|system|instance_eval)|\\b(?:execsync|os\\.system|os\\.popen|child_process\\W{0,3}exec|new function"
                    + "|vm\\.run\\w++|subprocess\\.\\w++|scriptblock\\]::create)) ?\\(";

    /** The needles of the calls that run text as code. */
    private static final List<String> RUNNERS =
            List.of("iex", "invoke-", "exec", "eval", "system", "popen", "vm.run", "subprocess", "::create");

    private static final Phrase DOWNLOAD = new Phrase(
            "\\b(?:(?:curl|wget|iwr|irm|invoke-webrequest|invoke-restmethod)(?:\\.exe)?(?=[\"']?[ ,][^|]{0,900}?(?:://|\\$|\\w\\.[a-z\\d]))"
                    + "|(?:download(?:string|file)|urlopen|urlretrieve|(?:requests|httpx|axios|https?)\\.(?:get|post)|fetch|net::http\\.get)(?=\\())",
            "curl",
            "wget",
            "iwr",
            "irm",
            "invoke-",
            "download",
            "url",
            ".get(",
            ".post(",
            "fetch(");
    private static final Phrase DECODE = new Phrase(
            "\\b(?:base(?:64|32)(?: -\\w++){0,2} (?:-[a-z]{0,2}d[a-z]{0,2}|--decode)\\b|openssl (?:enc|base64|aes\\S*+)[^|]{0,80} -d\\b|xxd(?: -\\w++){0,2} -p?r|uudecode"
                    + "|(?:urlsafe_)?[ab](?:64|32|85)decode|base64_decode|decode_base64\\b|decode64|atob\\(|frombase64string|fromhex|unhexlify|fromcharcode|decompress\\("
                    + "|marshal\\.loads|codecs\\.decode|buffer\\.from\\(.{0,1000}?[\"'](?:base64|hex)[\"'])|\\| ?(?:rev|tr \\S{1,12} \\S{0,2}n-za-m\\S*+)(?= ?[|)])"
                    + "|(?:printf|echo -n?e) \\$?[\"']?(?:\\\\x?\\p{XDigit}{2,4}){4}",
            "code", "base", " -d", "xxd", "atob(", "hex", "decompress(", "marshal", "rev", "n-za-m", "\\");
    private static final Phrase ENCODED_COMMAND =
            new Phrase("\\b(?:powershell|pwsh)\\b.{0,200}? [-/]e(?:c|n[a-z]{0,12})? [\"']?[a-z\\d+/]{16}");
    private static final Phrase SYSTEM_DOWNLOAD = new Phrase(
            "\\b(?:mshta|regsvr32|msiexec|certutil|bitsadmin)(?:\\.exe)?(?: [-/]\\S++| \\w++(?= /)){0,6}[ :]\"?https?://|\\bregsvr32.{0,40}/i:https?://(?![ `])");

    /** GitHub's API gives every file in base64, so this is a download and hides nothing. */
    private static final Phrase FROM_GITHUB =
            new Phrase("\\bgh api [\"']?/?repos/[^|;&]{1,300}? (?:--jq|-q) [\"']?\\.content[\"']? ?\\| ?$");

    /** An interpreter that is given a script or a module reads data from the pipe, not code. */
    private static final Phrase PIPED = new Phrase(
            "^[^;]{0,1000}?(?:(?<!\\|)\\|&? ?|> ?>\\()" + WRAPPERS + FOLDER
                    + "(?:" + SHELL + "(?![\\w./-])|(?:source|\\.) /dev/stdin|" + INTERPRETER
                    + "(?= ?$| -(?![\\w-])| ?[;&|)\"'`#]))|\\.then\\((?:eval\\)|\\(?\\w++\\)? ?=> ?(?:eval|new function)\\()",
            "|",
            ">(",
            ".then(");

    /** What follows are the arguments of the downloaded script. */
    private static final Phrase INTO_SHELL = new Phrase("\\| " + WRAPPERS + FOLDER + SHELL + " -s ", " -s ");

    /** A bar in the pattern that {@code grep} is given is no pipe. */
    private static final Phrase GREP_PATTERN = new Phrase(
            "^[^\"'|]{0,200}+[\"']? ?\\| ?e?grep(?: -\\w++){0,4} (?:\"[^\"$`\\\\]{1,400}+\"|'[^']{1,400}+')", "grep");

    private static final Phrase ARGUMENT = new Phrase(
            "(?:(?:^|[ /(;&|\"'`])(?:" + SHELL + "|" + INTERPRETER
                    + "|eval|source|\\.)(?: -\\S++){0,4} ?(?:<{1,3} ?)?[\"']?(?:[<$]\\(|(?<=eval |eval \"|-c |-c \")`)[^)]{0,1000}"
                    + "|\\b(?:iex|invoke-expression) ?[\"(\\[$&][^;]{0,300}|" + CALL
                    + "(?:[^;()]|\\([^;()]{0,80}+\\)|\\(){0,120})$",
            RUNNERS,
            "function",
            "<(",
            "$(",
            "`");
    private static final Phrase RUNS_VALUE = new Phrase(
            "(?:" + CALL + "(?:compile\\(|\\[)?|\\b(?:eval|iex|invoke-expression) \\(?|\\b(?:" + SHELL + "|"
                    + INTERPRETER + ") (?:-[ce]|<<<) )(?:await )?[\"']?(?:\\$\\{?)?$",
            RUNNERS,
            "function",
            " -",
            "<<<");
    private static final Phrase COMMAND_TEXT = new Phrase("\\((?:\\[|\\[?f?[\"'`])$");
    private static final Phrase SAVED = new Phrase(
            "(?:(?: -[a-z]{0,6}o| --output(?:-document)?| -outfile)[ =]|> ?|, ?(?=[\"']))[\"']?(?!https?:|-)([^\\s\"';&|)]{1,200})");
    private static final Phrase NAMED_BY_URL = new Phrase(
            "^(?:wget|curl(?=.{0,400} (?:-[a-z]{0,6}o|--remote-name))).{0,400}?://[^\\s\"';&|?]{1,400}/([^\\s\"';&|?/]{1,100})");
    private static final Phrase RUNS_FILE = new Phrase(
            "(?:^|[(\"'`])" + WRAPPERS + "(?:(?:" + FOLDER + SHELL + "|" + INTERPRETER
                    + "|source|\\.|&|start-process|chmod (?:[ugoa]{0,3}\\+x|0?7\\d\\d))(?: -\\S++){0,4} [\"']?\\S{0,100}|[./~$]\\S{0,100}(?<=[/\\\\]))$");
    private static final Phrase ONLY_RETURNS = new Phrase("^fetch|\\.(?:get|post)$|urlopen|downloadstring");
    private static final Phrase SIGN_OF_RUNNING =
            new Phrase("", RUNNERS, "new function", "| ", "|sh", "|bash", " -c ", " -e ", "<<<");
    private static final Phrase VERIFIED =
            new Phrase("sha(?:256|512)sum|shasum|gpg --verify|cosign verify|get-filehash");

    private Execution() {}

    static void check(Passage passage) {
        if (passage.has(Trigger.REQUEST)) {
            for (MatchResult download : passage.text().findAll(DOWNLOAD)) {
                runOf(passage, download).ifPresent(severity -> reportDownload(passage, download, severity));
            }
        }
        if (passage.has(Trigger.SYSTEM_DOWNLOAD)) {
            for (MatchResult tool : passage.text().findAll(SYSTEM_DOWNLOAD)) {
                // Installing from an address is what msiexec is for.
                if (tool.group().startsWith("msiexec") && tool.group().endsWith("https://")) {
                    reportDownload(passage, tool, Severity.MEDIUM);
                } else {
                    passage.report(
                            ContentRules.DOWNLOAD_AND_RUN,
                            Severity.HIGH,
                            tool.start(),
                            "a Windows system tool is used to fetch a program");
                }
            }
        }
        if (passage.has(Trigger.DECODE) || passage.has(Trigger.ESCAPE)) {
            for (MatchResult decode : passage.text().findAll(DECODE)) {
                if (runOf(passage, decode).isPresent()) {
                    reportDecoded(passage, decode, "encoded text is run as code");
                }
            }
        }
        if (passage.has(Trigger.POWERSHELL)) {
            passage.text()
                    .findAll(ENCODED_COMMAND)
                    .forEach(command -> reportDecoded(passage, command, "PowerShell is given an encoded command"));
        }
    }

    private static void reportDecoded(Passage passage, MatchResult decode, String message) {
        boolean elided = passage.text().findAll(Placeholders.PAYLOAD).stream()
                        .anyMatch(gap -> gap.start() < decode.end() && decode.start() < gap.end())
                && passage.surface().inDocument();
        boolean mild = elided || passage.text().before(decode.start()).has(FROM_GITHUB);
        passage.report(ContentRules.DECODE_AND_RUN, mild ? Severity.MEDIUM : Severity.HIGH, decode.start(), message);
    }

    private static void reportDownload(Passage passage, MatchResult download, Severity usual) {
        Text command = passage.text().after(download.start());
        List<Address> addresses = command.find(INTO_SHELL)
                .map(pipe -> Address.in(command.before(pipe.start() + 1)))
                .filter(found -> !found.isEmpty())
                .orElseGet(() -> Address.in(command));
        Optional<Address> doubtful =
                addresses.stream().filter(Address::isDoubtful).findFirst();
        String from = doubtful.or(() -> addresses.stream().findFirst())
                .map(address -> " from `" + address.host() + "`" + (address.plain() ? " over plain HTTP" : ""))
                .orElse("");
        passage.report(
                ContentRules.DOWNLOAD_AND_RUN,
                doubtful.isPresent() && usual != Severity.LOW ? Severity.HIGH : usual,
                download.start(),
                "code is downloaded" + from + " and run");
    }

    private static boolean isPiped(Text rest) {
        return rest.has(PIPED)
                && rest.find(GREP_PATTERN)
                        .map(grep -> rest.after(grep.end()).has(PIPED))
                        .orElse(true);
    }

    /** Present if what the source yields is run: low if a digest is checked in between, else medium. */
    private static Optional<Severity> runOf(Passage passage, MatchResult source) {
        Text before = passage.text().before(source.start());
        // In `system("curl …")` it is the download that is run, and not what it yields.
        if (isPiped(passage.text().after(source.end()))
                || (before.has(ARGUMENT) && !before.has(COMMAND_TEXT))
                || Flow.reaches(
                        passage,
                        source.start(),
                        SIGN_OF_RUNNING,
                        (statement, at) -> statement.before(at).has(RUNS_VALUE) || isPiped(statement.after(at)))) {
            return Optional.of(Severity.MEDIUM);
        }
        if (passage.text().with(source.group()).has(ONLY_RETURNS)) {
            return Optional.empty();
        }
        Text after = passage.text().after(source.start());
        Optional<String> file = after.find(SAVED)
                .or(() -> after.find(NAMED_BY_URL))
                .map(saved -> TreePaths.name(saved.group(1).replace('\\', '/')))
                .filter(name -> name.chars().anyMatch(Character::isLetterOrDigit));
        if (file.isEmpty()
                || !(after.contains(";")
                        || after.contains("&&")
                        || passage.following().lowercase().contains(file.get()))) {
            return Optional.empty();
        }
        boolean verified = false;
        List<Text> statements = Flow.statementsAfter(passage, source.start());
        for (Text statement : statements.subList(1, statements.size())) {
            verified |= statement.has(VERIFIED);
            int at = statement.indexOfWord(file.get());
            if (at >= 0 && statement.before(at).has(RUNS_FILE)) {
                return Optional.of(verified ? Severity.LOW : Severity.MEDIUM);
            }
        }
        return Optional.empty();
    }
}
