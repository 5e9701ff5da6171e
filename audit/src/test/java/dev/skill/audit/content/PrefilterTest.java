package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class PrefilterTest {
    @Test
    void thePrefilterFindsEveryKeywordInAnyCase() {
        for (Cue cue : EnumSet.complementOf(EnumSet.of(Cue.NETCAT))) {
            for (String keyword : cue.keywords()) {
                byte[] bytes = ("a" + keyword.toUpperCase(Locale.ROOT)).getBytes(UTF_8);
                int[] seen = {0};
                Prefilter.scan(bytes, 0, bytes.length, (offset, cues) -> seen[0] |= cues);
                assertThat(seen[0] & cue.bit()).as(keyword).isNotZero();
            }
        }
    }
}
