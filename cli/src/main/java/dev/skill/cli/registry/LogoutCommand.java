package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.client.npm.Credentials;
import dev.skill.client.npm.Registries;
import dev.skill.client.npm.Registry;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "logout",
        description = {"Revoke and forget the token that login kept."},
        footer = {"skill logout", "skill logout --scope @acme --no-revoke"})
public final class LogoutCommand implements SkillCommand {
    @Option(names = "--no-revoke", description = "Only forget it, for a token that is also used elsewhere.")
    boolean keepValid;

    @Mixin
    ScopeOption scope = new ScopeOption();

    @Mixin
    OtpOption otp = new OtpOption();

    @Override
    public boolean run(Session session) {
        Registry registry = scope.registry(session);
        String key = Credentials.tokenKey(registry.url());
        String token = session.config()
                .get(key)
                .orElseThrow(() -> SkillException.refused("not-logged-in", "no token for " + registry + " is kept")
                        .hint("one in `.npmrc` or `" + Registries.TOKEN_VARIABLE + "` is yours to remove"));
        boolean revoked = !keepValid && revoke(session, registry, token);
        session.changeConfig(config -> config.unset(key));
        if (session.output().wantsJson()) {
            session.output()
                    .json(Json.object().put("registry", registry.toString()).put("revoked", revoked));
        }
        session.output().status("Logged out of " + registry);
        return true;
    }

    private boolean revoke(Session session, Registry registry, String token) {
        try {
            otp.account(session, registry).revoke(token);
            return true;
        } catch (SkillException e) {
            // Forgetting the token now would leave it valid, with no way to try again.
            if (e.kind() == SkillException.Kind.ENVIRONMENT || e.code().equals("otp")) {
                throw e.hint("to forget the token without revoking it, add `--no-revoke`");
            }
            session.output().warn("the token was not revoked: " + e.getMessage());
            return false;
        }
    }
}
