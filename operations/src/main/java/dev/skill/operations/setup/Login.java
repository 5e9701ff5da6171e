package dev.skill.operations.setup;

import dev.skill.client.Sources;
import dev.skill.client.npm.Credentials;
import dev.skill.client.npm.LoginPrompt;
import dev.skill.client.npm.NpmAccount;
import dev.skill.client.npm.Registries;
import dev.skill.client.npm.Registry;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.operations.ResultJson;
import java.util.Optional;

/** Keeps and forgets the token for a registry. */
public record Login(Sources sources, Registry registry, LoginPrompt person) {
    public record User(Registry registry, Optional<String> name) {
        public ResultJson toJson() {
            return new ResultJson().add("registry", registry).add("username", name);
        }
    }

    public NpmAccount account() {
        return new NpmAccount(sources.http(), registry, person);
    }

    /** Keeps the token if the registry accepts it. The registry then serves {@code scope}, if there is one. */
    public User keep(String token, Optional<String> scope) {
        Optional<String> name = new NpmAccount(sources.http(), registry.withToken(token), person).user();
        UserConfig config = sources.settings().config();
        config.change(sources.reporter(), () -> {
            config.set(Credentials.tokenKey(registry.url()), token);
            scope.ifPresent(served -> config.set(Registries.key(served), registry.toString()));
        });
        return new User(registry, name);
    }

    /** Returns whether the token was revoked. */
    public boolean forget(boolean revoke) {
        UserConfig config = sources.settings().config();
        String key = Credentials.tokenKey(registry.url());
        String token = config.get(key)
                .orElseThrow(() -> SkillException.refused("not-logged-in", "no token for " + registry + " is kept")
                        .hint("one in `.npmrc` or `" + Registries.TOKEN_VARIABLE + "` is yours to remove"));
        boolean revoked = revoke && revoke(token);
        config.change(sources.reporter(), () -> config.unset(key));
        return revoked;
    }

    private boolean revoke(String token) {
        try {
            account().revoke(token);
            return true;
        } catch (SkillException e) {
            // Forgetting the token now would leave it valid, with no way to try again.
            if (e.kind() == SkillException.Kind.ENVIRONMENT || e.code().equals("otp")) {
                throw e.hint("to forget the token without revoking it, add `--no-revoke`");
            }
            sources.reporter().warn("the token was not revoked: " + e.getMessage());
            return false;
        }
    }
}
