package dev.skill.audit.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkillPatchTest {
    private static final String FOLDER = ".agents/skills/a";
    private static final List<String> LINES =
            List.of("a\n", "b\n", "c\r\n", "\n", "-- x\n", "\\ y\n", "é\n", "no end", "\0", "@@ -1 +1 @@\n");

    @Test
    void aPatchGivesTheEditedTreeAndItsReverseTheOriginal() {
        Random random = new Random(16);
        for (int round = 0; round < 1500; round++) {
            FileTree before = tree(random);
            FileTree after = tree(random);
            String text = SkillPatch.write(before, after, FOLDER);
            if (!text.isEmpty()) {
                assertThat(Fingerprint.of(parse(text).applyTo(before))).as(text).isEqualTo(Fingerprint.of(after));
                assertThat(Fingerprint.of(parse(text).reversed().applyTo(after)))
                        .as(text)
                        .isEqualTo(Fingerprint.of(before));
            }
        }
    }

    @Test
    void changesApartMergeAndChangesThatTouchDoNot() {
        assertThat(merge("1\n2\n3\n", "x\n2\n3\n", "1\n2\ny\n")
                        .files()
                        .content("f")
                        .orElseThrow()
                        .text())
                .isEqualTo("x\n2\ny\n");
        assertThat(merge("1\n2\n3\n", "x\n2\n3\n", "x\n2\ny\n").clashes()).isEmpty();
        assertThat(merge("1\n2\n3\n", "x\n2\n3\n", "1\ny\n3\n").clashes()).hasSize(1);
        assertThat(merge("1\n", "1\nx\n", "1\ny\n").clashes().get(0).hunks()).containsSubsequence("x", "=======", "y");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".agents/skills/b/x",
                ".agents/skills/a/../b/x",
                ".agents/skills/ab/x",
                "/etc/x",
                ".agents/skills/a//etc/x",
                ".agents/skills/a/.git/config",
                ".agents/skills/a/..\\x"
            })
    void aPathOutsideTheSkillIsRefused(String path) {
        assertThatThrownBy(() -> parse("diff --git a/" + path + " b/" + path + "\nnew file mode 100644\n"))
                .isInstanceOfSatisfying(
                        SkillException.class, error -> assertThat(error.code()).isEqualTo("bad-path"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new file mode 120000\n",
                "@@ -1,5 +1,5 @@\n a\n",
                "GIT binary patch\nliteral 4\nAxxxxx\n\n",
                "GIT binary patch\ndelta 4\n",
                "rename from x\n"
            })
    void linksAndDamageAreRefused(String rest) {
        assertThatThrownBy(() -> parse("diff --git a/" + FOLDER + "/x b/" + FOLDER + "/x\n" + rest))
                .isInstanceOfSatisfying(
                        SkillException.class, error -> assertThat(error.code()).isEqualTo("invalid-patch"));
    }

    private static SkillPatch parse(String text) {
        return SkillPatch.parse(text, FOLDER, "a.patch", Limits.STANDARD);
    }

    private static ThreeWayMerge merge(String base, String ours, String theirs) {
        return ThreeWayMerge.of(
                FileTree.ofTexts(Map.of("f", base)),
                FileTree.ofTexts(Map.of("f", ours)),
                FileTree.ofTexts(Map.of("f", theirs)));
    }

    private static FileTree tree(Random random) {
        Map<String, Entry> files = new HashMap<>();
        for (String path : List.of("f", "d/with space.md", "ü")) {
            String text = random.ints(random.nextInt(random.nextBoolean() ? 3 : 40), 0, 200)
                    .mapToObj(n -> LINES.get(n < 40 ? n % LINES.size() : n % 2))
                    .collect(Collectors.joining());
            if (random.nextInt(4) > 0) {
                files.put(path, new Entry.File(Content.of(text), random.nextInt(4) == 0));
            }
        }
        return FileTree.of(files);
    }
}
