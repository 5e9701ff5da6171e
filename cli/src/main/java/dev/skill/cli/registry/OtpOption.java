package dev.skill.cli.registry;

import dev.skill.cli.terminal.Prompt;
import dev.skill.cli.terminal.Styled;
import dev.skill.client.npm.LoginPrompt;
import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The second factor of the commands that change a registry. */
final class OtpOption {
    @Option(names = "--otp", paramLabel = "CODE", description = "A one-time password, if the registry needs one.")
    @Nullable
    String code;

    LoginPrompt person(Prompt prompt) {
        return new LoginPrompt() {
            @Override
            public Optional<String> otp() {
                return Optional.ofNullable(code);
            }

            @Override
            public boolean isPresent() {
                return prompt.output().streams().canPrompt();
            }

            @Override
            public Optional<String> askOtp() {
                return prompt.ask("One-time password:").filter(answer -> !answer.isEmpty());
            }

            @Override
            public void visit(URI page) {
                prompt.output().message("Open this page in your browser, and finish there: ", Styled.cyan(page));
            }
        };
    }
}
