package dev.skill.client.npm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Reply;
import dev.skill.client.http.Urls;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Sends changes to a registry, with a second factor where it asks for one. */
final class RegistryWriter {
    private static final String OTP = "npm-otp";
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** Either the answer, or what the registry said when it asked for a second factor. */
    private record Answer<T>(Optional<T> value, JsonNode challenge) {}

    private final Http http;
    private final Registry registry;
    private final LoginPrompt person;
    private Optional<String> otp;

    RegistryWriter(Http http, Registry registry, LoginPrompt person) {
        this.http = http;
        this.registry = registry;
        this.person = person;
        this.otp = person.otp();
    }

    /** Refuses unless the change is accepted. */
    void send(HttpCall call) {
        send(call, reply -> reply.successful().status());
    }

    <T> T send(HttpCall call, Http.Handler<T> handler) {
        return registry.explaining(() -> sendToLogIn(call, handler));
    }

    /** As {@link #send}, where the remedy for a refusal cannot be to log in. */
    <T> T sendToLogIn(HttpCall call, Http.Handler<T> handler) {
        Answer<T> answer = attempt(call, handler);
        if (answer.value().isEmpty() && person.isPresent()) {
            otp = answer.challenge().hasNonNull("doneUrl")
                    ? Optional.of(inBrowser(answer.challenge(), "authUrl"))
                    : person.askOtp();
            answer = otp.isPresent() ? attempt(call, handler) : answer;
        }
        String problem = otp.isPresent() ? " did not accept the one-time password" : " needs a one-time password";
        return answer.value()
                .orElseThrow(() ->
                        SkillException.refused("otp", registry + problem).hint("give a current one with `--otp CODE`"));
    }

    /** Shows the page that {@code offer} names under {@code pageKey}, and waits for the token that visiting it yields. */
    String inBrowser(JsonNode offer, String pageKey) {
        person.visit(Urls.resolve(registry.url(), offer.path(pageKey).asText()));
        HttpCall poll = registry.call(
                "GET", Urls.resolve(registry.url(), offer.path("doneUrl").asText()));
        for (Instant end = Instant.now().plus(PATIENCE); Instant.now().isBefore(end); ) {
            Optional<String> token = http.send(poll, reply -> {
                if (reply.status() != 202) {
                    return Optional.of(token(reply));
                }
                long seconds = reply.retryAfter().map(Duration::toSeconds).orElse(1L);
                Http.pause(Duration.ofMillis(Math.max(250, Math.min(seconds, 30) * 1000)));
                return Optional.empty();
            });
            if (token.isPresent()) {
                return token.get();
            }
        }
        throw SkillException.refused(
                "login-timeout", "the page was not completed within " + PATIENCE.toMinutes() + " minutes");
    }

    String token(Reply reply) throws IOException {
        String token = reply.successful().json().node().path("token").asText("");
        if (token.isBlank()) {
            throw SkillException.environment("bad-response", registry + " answered without a token");
        }
        return token;
    }

    private <T> Answer<T> attempt(HttpCall call, Http.Handler<T> handler) {
        HttpCall offered = person.isPresent() ? call.header("npm-auth-type", "web") : call;
        return http.send(
                otp.map(code -> offered.credential(OTP, code)).orElse(offered),
                reply -> wantsOtp(reply)
                        ? new Answer<T>(
                                Optional.empty(),
                                reply.errorJson().map(JsonValue::node).orElseGet(Json::object))
                        : new Answer<>(Optional.of(handler.handle(reply)), Json.object()));
    }

    private static boolean wantsOtp(Reply reply) {
        String challenge = reply.header("WWW-Authenticate").orElse("");
        return reply.status() == 401
                && (challenge.matches("(?i).*\\botp\\b.*") || reply.errorText().contains("one-time pass"));
    }
}
