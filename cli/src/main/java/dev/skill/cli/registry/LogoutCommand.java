package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.client.npm.Registry;
import dev.skill.core.json.Json;
import dev.skill.operations.setup.Login;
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
        Registry registry = scope.registry(session.sources());
        boolean revoked = new Login(session.sources(), registry, otp.person(session.prompt())).forget(!keepValid);
        session.output()
                .result(Json.object().put("registry", registry.toString()).put("revoked", revoked));
        session.output().status("Logged out of " + registry);
        return true;
    }
}
