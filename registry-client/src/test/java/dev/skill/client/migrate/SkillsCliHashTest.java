package dev.skill.client.migrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.tree.FileTree;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class SkillsCliHashTest {
    @Test
    void itIsTheHashThatTheSkillsCliComputes() {
        Map<String, String> files = new HashMap<>(
                Map.of("SKILL.md", "---\nname: v\ndescription: d\n---\n", "node_modules/left-out.js", "x\n"));
        Stream.of(
                        "_a.md a_b.md a-b.md a.md ab.md B.md LICENSE references-2.md references/x.md scripts/10.sh scripts/2.sh"
                                .split(" "))
                .forEach(path -> files.put(path, "x\n"));

        assertThat(SkillsCliHash.of(FileTree.ofTexts(files)))
                .isEqualTo("bc13600ae91000d7989c224dff6f4df5f0cc497087e34d50b8daf6934890809f");
    }
}
