package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.client.npm.NpmAccount;
import dev.skill.client.npm.Registry;
import dev.skill.core.SkillException;
import dev.skill.operations.setup.Login;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "whoami",
        description = {"Print who the registry takes you for."},
        footer = {"skill whoami", "skill whoami --scope @acme"})
public final class WhoamiCommand implements SkillCommand {
    @Mixin
    ScopeOption scope = new ScopeOption();

    @Override
    public boolean run(Session session) {
        Registry registry = scope.registry(session.sources());
        String user = new NpmAccount(session.sources().http(), registry, new OtpOption().person(session.prompt()))
                .user()
                .orElseThrow(() ->
                        SkillException.refused("unsupported", registry + " does not say whose credentials these are"));
        session.output().result(new Login.User(registry, Optional.of(user)).toJson(), user);
        return true;
    }
}
