package dev.skill.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.SkillException;
import dev.skill.operations.Questions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.Optional;

/** Asks the user. With no terminal it never does. */
public final class Prompt implements Questions {
    private final Output output;
    private final boolean yes;
    private final BufferedReader in;
    private Duration waited = Duration.ZERO;

    public Prompt(Output output, boolean yes) {
        this.output = output;
        this.yes = yes;
        this.in = new BufferedReader(new InputStreamReader(output.streams().in(), UTF_8));
    }

    @Override
    public boolean isInteractive() {
        return !yes && output.streams().canPrompt();
    }

    /** Where its questions are shown. */
    public Output output() {
        return output;
    }

    /** How long the user has taken to answer. */
    public Duration waited() {
        return waited;
    }

    /** Yes with {@code --yes}; no with no terminal. */
    @Override
    public boolean confirm(String question) {
        return yes
                || ask(question + " [y/N]")
                        .filter(answer -> answer.matches("(?i)y(es)?"))
                        .isPresent();
    }

    /** A line of input; nothing with no terminal, or at its end. */
    public Optional<String> ask(String question) {
        if (!output.streams().canPrompt()) {
            return Optional.empty();
        }
        output.question(question);
        long asked = System.nanoTime();
        try {
            Optional<String> answer = Optional.ofNullable(in.readLine()).map(String::strip);
            answer.ifPresent(any -> output.answered());
            return answer;
        } catch (IOException e) {
            throw SkillException.io("read", "the terminal", e);
        } finally {
            waited = waited.plusNanos(System.nanoTime() - asked);
        }
    }
}
