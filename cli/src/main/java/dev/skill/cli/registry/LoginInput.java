package dev.skill.cli.registry;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.terminal.Prompt;
import dev.skill.cli.terminal.Streams;
import dev.skill.core.SkillException;
import dev.skill.core.text.DecodedText;
import java.io.Console;
import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a login needs: typed on a terminal, or else read from stdin, a line each. */
final class LoginInput {
    private static final int MOST_BYTES = 64 << 10;

    private final Prompt prompt;
    private final Streams streams;
    private @Nullable Iterator<String> piped;

    LoginInput(Prompt prompt) {
        this.prompt = prompt;
        this.streams = prompt.output().streams();
    }

    String line(String what) {
        Optional<String> answer = streams.inIsTerminal() ? prompt.ask(label(what)) : nextPiped();
        return required(answer, what);
    }

    /** As {@link #line}, without showing what is typed. */
    @SuppressWarnings("SystemConsoleNull")
    String secret(String what) {
        if (!streams.inIsTerminal() || !streams.in().equals(System.in)) {
            return line(what);
        }
        Console console = System.console();
        if (console == null) {
            throw SkillException.usage("the " + what + " cannot be hidden while the output is redirected")
                    .hint("pipe it in instead");
        }
        prompt.output().question(label(what));
        char[] typed = console.readPassword();
        // The console ends the line itself, also at the end of the input.
        prompt.output().answered();
        return required(Optional.ofNullable(typed).map(String::new), what);
    }

    private Optional<String> nextPiped() {
        if (piped == null) {
            try {
                piped = DecodedText.of(streams.in().readNBytes(MOST_BYTES))
                        .text()
                        .lines()
                        .iterator();
            } catch (IOException e) {
                throw SkillException.io("read", "stdin", e);
            }
        }
        return piped.hasNext() ? Optional.of(piped.next()) : Optional.empty();
    }

    private static String label(String what) {
        return Character.toUpperCase(what.charAt(0)) + what.substring(1) + ":";
    }

    private String required(Optional<String> answer, String what) {
        return answer.filter(text -> !text.isBlank()).orElseThrow(() -> {
            SkillException missing = SkillException.refused("no-input", "no " + what + " was given");
            return streams.inIsTerminal()
                    ? missing
                    : missing.hint(
                            "with no terminal, pipe a token into ",
                            command("login --token"),
                            ", or a password into ",
                            command("login --username NAME"));
        });
    }
}
