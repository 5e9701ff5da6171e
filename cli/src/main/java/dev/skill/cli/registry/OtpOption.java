package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.terminal.Styled;
import dev.skill.client.npm.LoginPrompt;
import dev.skill.client.npm.NpmAccount;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.NpmPublisher;
import dev.skill.client.npm.Registry;
import dev.skill.core.spec.PackageName;
import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The second factor of the commands that change a registry. */
final class OtpOption {
    @Option(names = "--otp", paramLabel = "CODE", description = "A one-time password, if the registry needs one.")
    @Nullable
    String code;

    NpmPublisher publisher(Session session, PackageName name) {
        return publisher(session, session.sources().npm(), name);
    }

    NpmPublisher publisher(Session session, NpmClient client, PackageName name) {
        return new NpmPublisher(session.sources().http(), client, name, person(session), session.output());
    }

    NpmAccount account(Session session, Registry registry) {
        return new NpmAccount(session.sources().http(), registry, person(session));
    }

    private LoginPrompt person(Session session) {
        return new LoginPrompt() {
            @Override
            public Optional<String> otp() {
                return Optional.ofNullable(code);
            }

            @Override
            public boolean isPresent() {
                return session.output().streams().canPrompt();
            }

            @Override
            public Optional<String> askOtp() {
                return session.prompt().ask("One-time password:").filter(answer -> !answer.isEmpty());
            }

            @Override
            public void visit(URI page) {
                session.output().message("Open this page in your browser, and finish there: ", Styled.cyan(page));
            }
        };
    }
}
