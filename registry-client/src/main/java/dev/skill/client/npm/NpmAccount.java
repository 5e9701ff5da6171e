package dev.skill.client.npm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Percent;
import java.time.Instant;
import java.util.Optional;

/** Logging in to a registry and out of it. Storing the token is for the caller. */
public final class NpmAccount {
    private final Http http;
    private final Registry registry;
    private final Registry stranger;
    private final LoginPrompt person;

    public NpmAccount(Http http, Registry registry, LoginPrompt person) {
        this.http = http;
        this.registry = registry;
        this.stranger = new Registry(registry.url(), false, target -> Optional.empty(), Optional.empty());
        this.person = person;
    }

    /** A new token from a login in the browser; empty if the registry offers none. */
    public Optional<String> logInOnWeb() {
        HttpCall call = stranger.call("login", "POST", "-/v1/login")
                .header("npm-auth-type", "web")
                .json(Json.object());
        JsonNode offer = http.send(
                call, reply -> reply.status() / 100 == 2 ? reply.json().node() : Json.object());
        return offer.hasNonNull("loginUrl") && offer.hasNonNull("doneUrl")
                ? Optional.of(new RegistryWriter(http, stranger, person).inBrowser(offer, "loginUrl"))
                : Optional.empty();
    }

    /** A new token. A registry that is open to all creates the user. */
    public String logIn(String user, String password) {
        ObjectNode body = Json.object()
                .put("_id", "org.couchdb.user:" + user)
                .put("name", user)
                .put("password", password)
                .put("type", "user")
                .put("date", Instant.now().toString());
        body.putArray("roles");
        HttpCall call = stranger.call("login", "PUT", "-/user/org.couchdb.user:" + Percent.encode(user))
                .json(body)
                .masking(password);
        RegistryWriter writer = new RegistryWriter(http, stranger, person);
        Http.Handler<String> token = reply -> {
            if (reply.status() == 401 || reply.status() == 403) {
                throw reply.failure().hint("check the user name and the password");
            }
            return writer.token(reply);
        };
        // Verdaccio takes the bare request for a sign-up, and wants a known user's password in the header too.
        return writer.sendToLogIn(
                        call,
                        reply -> reply.status() == 409 ? Optional.<String>empty() : Optional.of(token.handle(reply)))
                .orElseGet(() ->
                        writer.sendToLogIn(call.credential("Authorization", HttpCall.basic(user, password)), token));
    }

    /** Whose credentials these are; empty if the registry cannot say. */
    public Optional<String> user() {
        registry.requireCredentials();
        return registry.explaining(() -> http.send(registry.call("whoami", "GET", "-/whoami"), reply -> {
            if (reply.isMissing()) {
                return Optional.empty();
            }
            String name = reply.successful().json().node().path("username").asText("");
            if (name.isEmpty()) {
                throw SkillException.refused(Http.UNAUTHORIZED, registry + " does not know these credentials");
            }
            return Optional.of(name);
        }));
    }

    /** Makes the token worthless. */
    public void revoke(String token) {
        Registry holder = registry.withToken(token);
        new RegistryWriter(http, holder, person)
                .send(holder.call("logout", "DELETE", "-/user/token/" + Percent.encode(token))
                        .masking(Percent.encode(token)));
    }
}
