package dev.skill.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathRulesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "../a",
                "a/../../b",
                "/a",
                "C:/a",
                "a\\b",
                "a/NUL.txt",
                "com1",
                "a.",
                "a /b",
                "a:b",
                "a\nb",
                ".GIT/config",
                "a|A",
                "d/a|D/b",
                "a|a/b",
                "é|e\u0301"
            })
    void pathsThatSomeSystemCannotHoldAreRefused(String paths) {
        assertThatThrownBy(() -> PathRules.check(List.of(paths.split("\\|")), Limits.STANDARD))
                .isInstanceOfSatisfying(
                        SkillException.class, e -> assertThat(e.code()).isEqualTo("bad-path"));
    }
}
