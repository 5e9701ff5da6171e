package dev.skill.audit.content;

import dev.skill.audit.capability.Capabilities;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;

/**
 * The hosts that one file contacts and the secrets that it reads. A link for the reader is no contact: in prose an
 * address counts when a request is given it, directly or through a variable; in a script that makes requests, every
 * address outside a comment does.
 */
final class NetworkAndSecrets {
    private static final Phrase REQUEST = new Phrase(
            "\\b(?:(?:curl|wget|iwr|irm|invoke-webrequest|invoke-restmethod|git clone|git push|nc|ncat|netcat|scp|rsync)(?:\\.exe)?[\"']?[ ,]|webfetch\\b|fetch (?=http)"
                    + "|(?:(?:requests|httpx|axios|aiohttp|https?|net::http|urllib\\.request|http\\.client)\\.\\w++|fetch|axios|urlopen|urlretrieve|websocket|sendbeacon|(?:down|up)load(?:string|file))\\()|/dev/(?:tcp|udp)/");
    private static final Phrase TOLD_TO_SEND =
            new Phrase("\\b(?:send|post|upload|submit)\\b[^.\\[]{0,200} to `?(?=https?://)", "://");
    private static final Phrase END_OF_COMMAND = new Phrase("`(?:[ .,;:)]|$)| # | // |\\]\\(");
    private static final Phrase VARIABLE =
            new Phrase("\\b([a-z_]\\w{0,40}+) ?:?= ?f?[\"'`]?(?:\\$\\{\\w++:-)?(?=https?://)", "://");
    private static final Phrase SECRET = new Phrase(
            "(?:\\$(?:\\{|env:)?|%(?=\\w++%)|(?:environ|getenv|Getenv|env|ENV|env::var|GetEnvironmentVariable)(?:\\.get|\\.fetch)?(?:\\.|[(\\[] ?[\"']))([A-Z][A-Z\\d_]{0,80}+)(?![a-z])");
    private static final Phrase SECRET_NAME = new Phrase(
            "(?:^|_)(?:TOKEN|SECRET|PASSWORD|PASSWD|APIKEY|CREDENTIALS?|PAT|(?:API|ACCESS|PRIVATE|SECRET|SIGNING|ENCRYPTION|LICENSE|AUTH|SSH|ROLE|MASTER)_KEY)(?:$|_(?!URL|FILE|PATH|NAME|ID$|LIMIT|COUNT))");
    private static final int MOST = 500;

    private final boolean script;
    private final Set<String> capabilities = new HashSet<>();
    private final Set<String> mentioned = new HashSet<>();
    private final Map<String, String> variables = new HashMap<>();
    private boolean requests;

    NetworkAndSecrets(boolean script) {
        this.script = script;
    }

    void note(Passage passage) {
        if (passage.has(Trigger.SECRET_NAME)) {
            for (MatchResult read : passage.written().findAll(SECRET)) {
                if (passage.written().with(read.group(1)).has(SECRET_NAME)) {
                    capabilities.add(Capabilities.ENV + read.group(1));
                }
            }
        }
        if ((passage.has(Trigger.REQUEST) || passage.has(Trigger.URL))
                && !(script && isComment(passage.written().toString()))) {
            noteHosts(passage);
        }
        if (capabilities.size() + mentioned.size() > MOST) {
            throw new Budget.Spent();
        }
    }

    Set<String> capabilities() {
        Set<String> all = new HashSet<>(capabilities);
        if (script && requests) {
            all.addAll(mentioned);
            all.add(Capabilities.NETWORK);
        }
        return all;
    }

    private void noteHosts(Passage passage) {
        Text text = passage.text();
        Optional<MatchResult> request = passage.has(Trigger.REQUEST) ? text.find(REQUEST) : Optional.empty();
        requests |= request.isPresent();
        if (request.isEmpty() && text.contains(" to ")) {
            request = text.find(TOLD_TO_SEND);
        }
        if (request.isPresent()) {
            Text rest = text.after(request.get().start());
            Text command = script
                    ? rest
                    : rest.find(END_OF_COMMAND)
                            .filter(end -> !rest.before(end.end()).toString().startsWith("webfetch`"))
                            .map(end -> rest.before(end.start()))
                            .orElse(rest);
            Address.in(command).forEach(address -> contacts(address.host()));
            variables.forEach((name, host) -> {
                if (command.indexOfWord(name) >= 0) {
                    contacts(host);
                }
            });
        } else if (script
                && !text.contains("xmlns")
                && !text.contains("://www.w3.org/")
                && !text.contains("://schemas.")) {
            Address.in(text).forEach(address -> mentioned.add(Capabilities.HOST + address.host()));
        } else if (text.contains("=") && variables.size() < MOST) {
            text.find(VARIABLE)
                    .ifPresent(variable -> Address.in(text.after(variable.end())).stream()
                            .findFirst()
                            .ifPresent(address -> variables.put(variable.group(1), address.host())));
        }
    }

    private void contacts(String host) {
        capabilities.add(Capabilities.HOST + host);
        capabilities.add(Capabilities.NETWORK);
    }

    private static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("//") || line.startsWith("* ");
    }
}
