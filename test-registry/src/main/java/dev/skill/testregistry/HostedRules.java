package dev.skill.testregistry;

import dev.skill.core.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What hosted registries do and a plain one does not. Each is off until a test turns it on, and none is stored. */
final class HostedRules {
    private final Accounts accounts;
    private final Map<List<String>, String> publishers = new ConcurrentHashMap<>();
    private volatile boolean strict;

    HostedRules(Accounts accounts) {
        this.accounts = accounts;
    }

    void beStrict() {
        strict = true;
    }

    void trust(String identity, String name, String user) {
        publishers.put(List.of("Bearer " + identity, name), user);
    }

    /** Trusted publishing: a CI job's identity for a token. */
    Response exchange(Call call, String name) {
        String user = publishers.get(List.of(call.header("authorization").orElse(""), name));
        if (user == null) {
            throw new Refusal(404, "no trusted publisher of `" + name + "` matches this identity");
        }
        return Response.json(201, Json.object().put("token", accounts.issueToken(user)));
    }

    /** The public registry's limit. */
    void checkSearch(Call call) {
        int length = call.query("text").orElse("").length();
        if (strict && (length < 2 || length > 64)) {
            throw new Refusal(400, "`text` must have 2 to 64 characters");
        }
    }

    /** The public registry answers a dead token with 404 and a notice. */
    Optional<Response> refusalOfToken(Call call) {
        return strict
                        && call.header("authorization").isPresent()
                        && accounts.reader(call).isEmpty()
                ? Optional.of(
                        Response.error(404, "Not found").with("npm-notice", "This token has expired or was revoked."))
                : Optional.empty();
    }

    /** GitLab takes a PUT for a publish unless npm's command says otherwise. */
    boolean mayDeprecate(Call call) {
        return !strict || call.header("npm-command").equals(Optional.of("deprecate"));
    }
}
