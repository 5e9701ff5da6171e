package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.client.npm.NpmAccount;
import dev.skill.client.npm.Registry;
import dev.skill.core.SkillException;
import dev.skill.operations.setup.Login;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "login",
        description = {
            "Log in to a registry, and keep its token.",
            "On a terminal it uses the browser if the registry can, and else asks for a password. With no terminal it reads the user name and the password from stdin, a line each."
        },
        footer = {
            "skill login",
            "skill login --scope @acme --registry https://npm.acme.example",
            "skill login --token < token.txt",
            "skill login --username ada < password.txt"
        })
public final class LoginCommand implements SkillCommand {
    @Option(names = "--token", description = "Keep a token that you have, read from stdin.")
    boolean withToken;

    @Option(
            names = {"-u", "--username"},
            paramLabel = "NAME",
            description = "Log in with this user's password, read from stdin.")
    @Nullable
    String username;

    @Option(names = "--web", description = "Log in through the browser, even with no terminal.")
    boolean web;

    @Mixin
    ScopeOption scope = new ScopeOption();

    @Mixin
    OtpOption otp = new OtpOption();

    @Override
    public boolean run(Session session) {
        if (Stream.of(withToken, username != null, web).filter(given -> given).count() > 1) {
            throw SkillException.usage("give only one of `--token`, `--username` and `--web`");
        }
        Registry registry = scope.registry(session.sources());
        Output output = session.output();
        // A project can name the registry, so the user sees which it is before typing a secret.
        output.status("Logging in to " + registry);
        Login login = new Login(session.sources(), registry, otp.person(session.prompt()));
        Login.User user =
                login.keep(token(session, login), session.options().registry().flatMap(named -> scope.scope()));
        output.result(user.toJson());
        output.status("Logged in" + user.name().map(name -> " as " + name).orElse("") + "; the token is in `"
                + session.config().file() + "`");
        return true;
    }

    private String token(Session session, Login login) {
        LoginInput answers = new LoginInput(session.prompt());
        if (withToken) {
            return answers.secret("token").strip();
        }
        NpmAccount account = login.account();
        boolean browser = web || (username == null && session.output().streams().canPrompt());
        return (browser ? account.logInOnWeb() : Optional.<String>empty()).orElseGet(() -> {
            if (web) {
                throw SkillException.refused("unsupported", login.registry() + " has no login in the browser")
                        .hint("use `--username NAME` or `--token`");
            }
            String user = username == null ? answers.line("user name").strip() : username;
            return account.logIn(user, answers.secret("password"));
        });
    }
}
