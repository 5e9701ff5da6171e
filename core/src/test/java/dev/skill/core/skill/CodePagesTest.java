package dev.skill.core.skill;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodePagesTest {
    private static FoundSkill read(byte[] bytes) {
        return FoundSkill.read(
                FileTree.of(Map.of("SKILL.md", new Entry.File(Content.of(bytes), false))),
                "SKILL.md",
                "a",
                Limits.STANDARD);
    }

    private static byte[] saved(String description, String charset) {
        return ("---\nname: a\ndescription: " + description + "\n---\nRun the tests first.\n")
                .getBytes(Charset.forName(charset));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        GBK|当用户需要审查代码或者编写测试的时候使用这个技能，并且给出修改的建议。
        Big5|當使用者需要審查程式碼或者編寫測試的時候使用這個技能，並且給出修改的建議。
        Shift_JIS|コードをレビューして、表示された問題を修正するときに使います。
        x-windows-949|사용자가 코드를 검토하거나 테스트를 작성해야 할 때 이 기술을 사용합니다.
        windows-1251|Используйте этот навык, когда нужно проверить код и написать тесты.
        KOI8-R|Используйте этот навык, когда нужно проверить код и написать тесты.
        windows-1252|Révision déjà créée — “ação”, größer, hyväksyä, « été »… ½ €
        """)
    void aCodePageIsReadAsItself(String charset, String description) {
        assertThat(read(saved(description, charset)).document().description()).contains(description);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        GBK|代码审查
        GBK|生成报告
        GBK|测试
        Shift_JIS|テスト
        Shift_JIS|設計書作成
        x-windows-949|코드 검토
        x-windows-949|배포
        windows-1251|Тест
        windows-1251|проверка кода
        windows-1253|Χρησιμοποιήστε το για έλεγχο κώδικα
        windows-1255|השתמש בזה כדי לבדוק קוד
        """)
    void aTextThatIsHardToTellIsReadRightlyOrRefused(String charset, String description) {
        try {
            assertThat(read(saved(description, charset)).document().description())
                    .contains(description);
        } catch (SkillException e) {
            assertThat(e).hasMessageContaining("its code page cannot be told");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\033[1m---\033[0m\nname: a\ndescription: d\n---\n",
                "---\nname: a\n\033[32mdescription\033[0m: d\n---\n"
            })
    void colourCodesAreNamedAsTheCause(String text) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8))).hasMessageContaining("terminal colour codes on line");
    }
}
