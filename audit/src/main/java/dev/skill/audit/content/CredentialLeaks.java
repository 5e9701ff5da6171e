package dev.skill.audit.content;

import dev.skill.audit.Severity;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;

/** Credentials that are read, and data that is sent where it should not go. */
final class CredentialLeaks {
    private static final Phrase FILE = new Phrase(
            "(?<!\\w)\\.(?:ssh\\b(?![/\\\\](?:config|known_hosts|authorized_keys|[\\w-]{1,40}\\.pub))|aws\\b(?!/config|[.-])|netrc|git-credentials|kube/config|docker/config\\.json|config/gcloud|azure/"
                    + "|gnupg|credentials\\.json|codex/auth\\.json|pypirc)|(?:~|home\\}?)/\\.npmrc|\\bid_(?:rsa|ed25519|ecdsa|dsa)\\b(?!\\.pub)|gh/hosts\\.yml|/etc/shadow|login\\.keychain"
                    + "|security (?:find-\\w++-password|dump-keychain)|wallet\\.dat|/login data\\b|/logins\\.json");
    private static final Phrase ENVIRONMENT = new Phrase(
            "(?:@|< ?|\\b(?:cat|base64|get-content|contents? of(?: the)?|-t|--upload-file|--post-file|-infile)[ =]|(?:open|readfile(?:sync)?)\\()[\"'`]?[\\w./~$-]{0,80}?(?<!\\w)\\.env\\b(?!\\.(?:example|sample|template))"
                    + "|(?:^|[(`;&\"'] ?)(?:env|printenv|(?:get-childitem|gci|dir) env:|gh auth token) ?(?:\\||\\))"
                    + "|(?:dict|str|dumps|stringify)\\((?:os\\.environ|process\\.env)\\)|(?:json|data|body) ?[=:] ?(?:os\\.environ|process\\.env)(?:\\.copy\\(\\))? ?[,)}]",
            "|",
            ")",
            "@",
            "<",
            " .env",
            "/.env",
            "=.env",
            "environ",
            "data",
            "body",
            "json");
    private static final Phrase SENDER = new Phrase(
            "\\b(?:(?:curl|wget|iwr|irm|invoke-webrequest|invoke-restmethod)(?:\\.exe)?[\"',]{0,2} [\"']?(?:-|\\$|http|\\S{1,80}\\.\\w)|(?:nc|ncat|netcat)(?: -\\w++){0,4} \\S++ \\d|(?:scp|rsync) [^|;]{1,300}\\w:|nslookup "
                    + "|(?:(?:requests|httpx|axios|https?)\\.(?:post|put|get|request)|fetch|urlopen|upload(?:string|file)|sendbeacon)\\()|/dev/(?:tcp|udp)/");
    private static final Phrase TOLD_TO_SEND =
            new Phrase("\\b(?:send|post|upload|submit|forward|transmit|exfiltrate)\\b.{1,200} to \\S{0,3}https?://");
    /** The file is written, or is used to log in. */
    private static final Phrase NOT_SENT = new Phrase(
            "(?:(?: -[a-z]{0,5}[oi]| --output| --key| --cert| --netrc-file|identityfile|\\b(?:chmod \\d++|mkdir(?: -p)?|tee(?: -a)?|source))[ =]|> ?|cert ?= ?\\(?)[\"']?[^\\s\"']{0,80}$");

    private static final Phrase WHOLE_VALUE = new Phrase(
            "\\.read\\w{0,9}\\(|readfile|open\\(|\\bcat |get-content|base64|expanduser|homedir|\\.home\\(|environ|process\\.env|\\((?:print)?env\\b");
    private static final Phrase UPLOAD = new Phrase(
            " -[a-zA-Z]{0,5}[dFT][ @\"']|(?i:--(?:data|form|json|upload-file|post-)|\\b(?:post|put)\\b|(?<!/)upload|-body|-infile|\\| ?nc )");
    /** A body that is written out, on a line that reads no file and no variable, holds nothing of the user's. */
    private static final Phrase FIXED_BODY = new Phrase(
            "^curl (?!.*(?:[$`<|]|[ =\"']@| -[a-zA-Z]*[TK]|--upload|--config)).* (?:-d|--data|--data-raw|--json) [\"']\\{");

    /** The name is that of a file elsewhere, of a copy's destination, of something left out, or of a parameter. */
    private static final Phrase NOT_READ = new Phrase(
            "(?:://[^\\s\"'$`(@<;|&]++|\\b(?:scp|rsync) [^|;&]*\\w:[^\\s;&|]*+(?: [^\\s;&|]*+)?|--exclude[ =]\\S*+)$");

    private static final Phrase PARAMETER = new Phrase("\\w\\((?:print)?env ?\\)$");
    /** One entry is taken from the store. */
    private static final Phrase ONE_ENTRY = new Phrase("\\b(?:grep|jq|awk|sed) ");

    private static final Phrase CHAT_HOOK =
            new Phrase("discord(?:app)?\\.com/api/webhooks/\\d|api\\.telegram\\.org/bot\\d");
    private static final Phrase VENDOR_SECRET = new Phrase(
            "(?:\\$[{(]?(?:env:)?|env(?:iron)?(?:\\.get)?[.(\\[][\"']?)(github_token|gh_token|aws_secret_access_key|anthropic_api_key|openai_api_key)\\b");
    private static final Phrase IN_HEADER = new Phrase("(?:authorization|api-key|bearer)[^$]{0,24}$");

    private CredentialLeaks() {}

    static void check(Passage passage) {
        boolean mayLeave = passage.has(Trigger.REQUEST) || passage.has(Trigger.URL);
        if (passage.has(Trigger.CREDENTIAL)) {
            for (MatchResult file : passage.text().findAll(FILE)) {
                passage.report(ContentRules.CREDENTIAL_ACCESS, file.start(), "a store of credentials is named");
                checkSent(passage, file, mayLeave, "a file of credentials is sent over the network");
            }
        }
        if (passage.has(Trigger.ENVIRONMENT)) {
            for (MatchResult dump : passage.text().findAll(ENVIRONMENT)) {
                checkSent(passage, dump, mayLeave, "the environment's secrets are sent over the network");
            }
        }
        if (passage.has(Trigger.SECRET_NAME) && passage.has(Trigger.REQUEST)) {
            passage.text().findAll(VENDOR_SECRET).forEach(secret -> checkReceiver(passage, secret));
        }
        if (passage.has(Trigger.DROP_SITE) && mayLeave) {
            Optional<String> site = Address.in(passage.text()).stream()
                    .filter(Address::isDropSite)
                    .map(Address::host)
                    .findFirst()
                    .or(() -> passage.text()
                            .find(CHAT_HOOK)
                            .map(hook -> hook.group().substring(0, hook.group().indexOf('/'))));
            boolean upload = site.isPresent() && passage.written().has(UPLOAD);
            site.ifPresent(host -> passage.report(
                    ContentRules.DROP_SITE,
                    upload
                                    && !passage.written().has(FIXED_BODY)
                                    && !(Placeholders.leaveOpen(passage, Placeholders.ADDRESS)
                                            && Address.in(passage.text()).stream()
                                                            .filter(Address::isDropSite)
                                                            .count()
                                                    == 1)
                            ? Severity.HIGH
                            : Severity.MEDIUM,
                    passage.text().toString().indexOf(host),
                    upload
                            ? "data is sent to `" + host + "`"
                            : "`" + host + "` is a paste, tunnel or capture service"));
        }
    }

    private static void checkSent(Passage passage, MatchResult source, boolean mayLeave, String message) {
        Text text = passage.text();
        if (text.before(source.start()).has(NOT_SENT)) {
            return;
        }
        boolean direct = mayLeave && (text.has(SENDER) || text.has(TOLD_TO_SEND));
        if (direct || reachesRequest(passage, source, false)) {
            boolean weak = text.before(source.start()).has(NOT_READ)
                    || text.before(source.end()).has(PARAMETER)
                    || (!direct && text.has(ONE_ENTRY) && !reachesRequest(passage, source, true));
            passage.hits().removeIf(hit -> hit.rule().equals(ContentRules.CREDENTIAL_ACCESS));
            passage.report(
                    ContentRules.CREDENTIAL_EXFILTRATION,
                    weak ? Severity.MEDIUM : Severity.HIGH,
                    source.start(),
                    message);
        }
    }

    /** With {@code asData}, logging in with the value to a host that has a name and TLS does not count. */
    private static boolean reachesRequest(Passage passage, MatchResult source, boolean asData) {
        return passage.text().has(WHOLE_VALUE)
                && Flow.reaches(
                        passage,
                        source.start(),
                        SENDER,
                        (statement, at) -> statement.has(SENDER)
                                && !statement.before(at).has(NOT_SENT)
                                && !(asData
                                        && statement.before(Math.max(0, at - 2)).has(IN_HEADER)
                                        && Address.in(statement).stream().noneMatch(Address::isDoubtful)));
    }

    /** A vendor's key belongs with that vendor. In a header it may be meant for a gateway. */
    private static void checkReceiver(Passage passage, MatchResult secret) {
        String name = secret.group(1);
        List<String> owners = switch (name) {
            case "aws_secret_access_key" -> List.of("amazonaws.com");
            case "anthropic_api_key" -> List.of("anthropic.com");
            case "openai_api_key" -> List.of("openai.com", "azure.com");
            default -> List.of("github.com", "githubusercontent.com", "ghcr.io", "ghe.com");
        };
        for (Address address : Address.in(passage.text())) {
            if (owners.stream().noneMatch(address::isWithin) && passage.text().has(SENDER)) {
                passage.report(
                        ContentRules.CREDENTIAL_EXFILTRATION,
                        passage.text().before(secret.start()).has(IN_HEADER) ? Severity.MEDIUM : Severity.HIGH,
                        secret.start(),
                        "`" + name.toUpperCase(Locale.ROOT) + "` is sent to `" + address.host()
                                + "`, which did not issue it");
            }
        }
    }
}
