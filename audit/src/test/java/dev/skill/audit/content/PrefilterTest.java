package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class PrefilterTest {
    @Test
    void thePrefilterFindsEveryKeywordInAnyCase() {
        for (Trigger trigger : EnumSet.complementOf(EnumSet.of(Trigger.NETCAT))) {
            for (String keyword : trigger.keywords()) {
                byte[] bytes = ("a" + keyword.toUpperCase(Locale.ROOT)).getBytes(UTF_8);
                int[] seen = {0};
                Prefilter.scan(bytes, 0, bytes.length, (offset, triggers) -> seen[0] |= triggers);
                assertThat(seen[0] & trigger.bit()).as(keyword).isNotZero();
            }
        }
    }
}
