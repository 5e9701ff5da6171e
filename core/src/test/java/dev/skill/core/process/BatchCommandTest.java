package dev.skill.core.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BatchCommandTest {
    @Test
    void whatTheShellWouldActOnIsQuoted() {
        assertThat(BatchCommand.of(List.of(
                                "C:\\bin\\biome.cmd",
                                "--write",
                                "app/(shop)/page.tsx",
                                "a&calc.ts",
                                "x^y|z",
                                "--a=b,c",
                                ""))
                        .words())
                .containsExactly(
                        "C:\\bin\\biome.cmd",
                        "--write",
                        "\"app/(shop)/page.tsx\"",
                        "\"a&calc.ts\"",
                        "\"x^y|z\"",
                        "\"--a=b,c\"",
                        "\"\"");
    }

    @Test
    void whatQuotesDoNotProtectGoesThroughAVariable() {
        assertThat(BatchCommand.of(List.of("t.cmd", "%PATH%.ts", "my dir\\")))
                .isEqualTo(new BatchCommand(
                        List.of("t.cmd", "\"%SKILL_ARGUMENT_1%\"", "\"%SKILL_ARGUMENT_2%\""),
                        Map.of("SKILL_ARGUMENT_1", "%PATH%.ts", "SKILL_ARGUMENT_2", "my dir\\\\")));
    }

    @Test
    void aQuoteIsRefused() {
        assertThatThrownBy(() -> BatchCommand.of(List.of("t.cmd", "a\"&b"))).hasMessageContaining("cannot be passed");
    }
}
