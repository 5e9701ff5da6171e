package dev.skill.core.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.SkillException;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            review npm:review
            @acme/review@^2.1 npm:@acme/review@^2.1
            review@next npm:review@next
            @builtin/format@1 @builtin/format@1
            obra/superpowers github:obra/superpowers
            obra/superpowers.git#v5 github:obra/superpowers#v5
            o/r/skills/a/#feature/x github:o/r/skills/a#feature/x
            github:o/r#semver:^5 github:o/r#semver:^5
            github.com/o/r.js github:o/r.js
            https://github.com/o/r/ github:o/r
            https://github.com/o/r#readme github:o/r
            git+https://github.com/o/r.git#main github:o/r#main
            https://github.com/o/r/tree/feature/x/skills/a github:o/r#feature/x/skills/a
            https://github.com/o/r/blob/main/skills/a/SKILL.md?plain=1#L3 github:o/r#main/skills/a
            gitlab:group/sub/r#v1 gitlab:group/sub/r#v1
            gitlab:group/r//skills/a gitlab:group/r//skills/a
            https://gitlab.com/group/sub/r gitlab:group/sub/r
            https://git.example.com/g/r/-/tree/main/a git+https://git.example.com/g/r.git#main/a
            https://dev.example.com/o/p/_git/r?path=/a&version=GBdev git+https://dev.example.com/o/p/_git/r//a#dev
            git@example.com:o/r.git#main git@example.com:o/r.git#main
            git@example.com:o/r.git/skills/a git@example.com:o/r.git//skills/a
            git+ssh://git@example.com:2222/o/r git+ssh://git@example.com:2222/o/r
            git@example.com:odd:/x git@example.com:odd:/x
            ssh://git@example.com/o/r git+ssh://git@example.com/o/r
            https://example.com/r.git git+https://example.com/r.git
            file:///srv/r.git#pkg@1.0.0 git+file:///srv/r.git#pkg@1.0.0
            git+file:///srv/r#fix%40home git+file:///srv/r#fix%40home
            ./a/../b/ file:./b
            . file:.
            ..\\up file:../up
            /srv/a file:/srv/a
            file:tools/a file:./tools/a
            file:///srv/a file:/srv/a
            dist/a.tgz file:./dist/a.tgz
            maven:org.example:a:[1,2) maven:org.example:a:[1,2)
            clawhub:owner/slug@^1 clawhub:owner/slug@^1
            https://example.com/a/SKILL.md https://example.com/a/SKILL.md
            https://github.com/o/r/archive/main.zip https://github.com/o/r/archive/main.zip
            """)
    void everySpellingHasACanonicalTextThatReadsBackTheSame(String written, String canonical) {
        assertThat(Spec.parse(written)).hasToString(canonical).isEqualTo(Spec.parse(canonical));
    }

    @ParameterizedTest
    @CsvSource({"o/r@pdf,github:o/r", "o/r#main@pdf,github:o/r#main", "file:///srv/r.git@pdf,git+file:///srv/r.git"})
    void aNameAfterARepositoryPicksASkill(String written, String canonical) {
        assertThat(SpecParser.parse(written))
                .isEqualTo(new SpecParser.Parsed(Spec.parse(canonical), Optional.of("pdf")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "o/r#--upload-pack=x",
                "o/r/../x",
                "o/r#a..b",
                "o/r#^1",
                "ext::sh -c x",
                "ssh://-oProxyCommand=x/r",
                "a b",
                "a@1 2 x!",
                "maven:a",
                "o/r#a%0Ab",
                "file:"
            })
    void nonsenseAndOptionsInDisguiseAreRefused(String written) {
        assertThatThrownBy(() -> Spec.parse(written))
                .isInstanceOf(SkillException.class)
                .hasMessageContaining("is not a source");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://user:hunter2@example.com/r.git",
                "git+https://hunter2@example.com/r",
                "ssh://user:hunter2@example.com/r"
            })
    void credentialsAreRefusedWithoutBeingShown(String written) {
        assertThatThrownBy(() -> Spec.parse(written))
                .hasMessageContaining("credentials")
                .hasMessageNotContaining("hunter2");
    }
}
