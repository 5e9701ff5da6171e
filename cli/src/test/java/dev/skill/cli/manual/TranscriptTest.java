package dev.skill.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TranscriptTest {
    @Test
    void outputMustBeWhatIsShownButForGapsTimesAndCommits() {
        Transcript.Step step = Transcript.ofMarkdown("```console\n$ go\nDone in 0.4s\n...\n + a (1234abc) ...!\n```\n")
                .get(0);

        assertThat(step.matches("Done in 12.0s\nx\ny\n + a (fedcba9) and b!\n")).isTrue();
        assertThat(step.matches("Done in 12.0s\n + b (fedcba9) !\n")).isFalse();
        assertThat(step.matches("Done in 12.0s\n + a (fedcba9) !\nmore\n")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"```sh\ngo\n```", "```\n$ go\n```", "  ~~~json\n{}\n  ~~~", "```console\ngo\n```"})
    void aBlockThatWouldNotRunIsRefused(String page) {
        assertThatIllegalArgumentException().isThrownBy(() -> Transcript.ofMarkdown(page));
    }
}
