package dev.skill.client.npm;

import dev.skill.client.SourceSettings;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Urls;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Percent;
import java.net.URI;
import java.util.Optional;
import java.util.stream.Stream;

/** Exchanges a CI job's OpenID Connect identity for a short-lived token for one package, as npm does. */
record TrustedPublishing(SourceSettings settings, Http http) {
    private static final String GIVEN = "NPM_ID_TOKEN";
    private static final String REQUEST_URL = "ACTIONS_ID_TOKEN_REQUEST_URL";
    private static final String REQUEST_TOKEN = "ACTIONS_ID_TOKEN_REQUEST_TOKEN";

    /** The registry with the exchanged token. If there is none to be had, stored credentials stand in. */
    Registry logIn(Registry registry, PackageName name) {
        if (Stream.of("GITHUB_ACTIONS", "GITLAB_CI", "CIRCLECI")
                .allMatch(ci -> variable(ci).isEmpty())) {
            return registry;
        }
        try {
            Registry trusted = registry.withToken(exchange(registry, name));
            settings.reporter().note("Publishing with this job's identity");
            return trusted;
        } catch (SkillException e) {
            if (registry.hasCredentials()) {
                settings.reporter().debug("no trusted publishing: " + e.getMessage());
                return registry;
            }
            throw SkillException.refused(Http.UNAUTHORIZED, "you are not logged in to " + registry)
                    .detail("trusted publishing failed: " + e.getMessage())
                    .hint("add this job as a trusted publisher of `" + name + "` at the registry, or set `"
                            + Registries.TOKEN_VARIABLE + "`")
                    .causedBy(e);
        }
    }

    private String exchange(Registry registry, PackageName name) {
        if (!registry.isNamedByUser()) {
            throw refusal("the job's identity goes only to a registry that you name, as with `SKILL_REGISTRY="
                    + registry + "`");
        }
        // The route is at the origin, whatever path the registry's packages are under.
        URI route = Urls.resolve(registry.url(), "/-/npm/v1/oidc/token/exchange/package/" + Registry.path(name));
        String identity = variable(GIVEN)
                .orElseGet(() -> askGitHub("npm:" + registry.url().getHost()));
        return http.json(HttpCall.of("POST", route)
                        .header(Http.NPM_COMMAND, "publish")
                        .header("Accept", "application/json")
                        .credential("Authorization", "Bearer " + identity))
                .get("token")
                .string();
    }

    private String askGitHub(String audience) {
        Optional<String> url = variable(REQUEST_URL);
        Optional<String> token = variable(REQUEST_TOKEN);
        if (url.isEmpty() || token.isEmpty()) {
            throw refusal(
                    variable("GITHUB_ACTIONS").isPresent()
                            ? "the job lacks the permission `id-token: write`"
                            : "the job has no `" + GIVEN + "` with the audience `" + audience + "`");
        }
        String asked = url.get() + (url.get().contains("?") ? "&" : "?") + "audience=" + Percent.encode(audience);
        return http.json(HttpCall.get(Urls.parse(asked))
                        .header("Accept", "application/json")
                        .credential("Authorization", "Bearer " + token.get()))
                .get("value")
                .string();
    }

    private Optional<String> variable(String name) {
        return settings.environment().variable(name).map(String::strip);
    }

    private static SkillException refusal(String reason) {
        return SkillException.refused(Http.UNAUTHORIZED, reason);
    }
}
