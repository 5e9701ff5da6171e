package dev.skill.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtractionTest {
    @Test
    void linksWithinThePackageBecomeTheirContent() {
        FileTree tree = FileTree.ofTexts(Map.of("shared/x.md", "x", "s/.hidden", "", "s/console.md", ""))
                .with("s/file", new Entry.Link("../shared/x.md"))
                .with("s/folder", new Entry.Link("../shared"))
                .with("s/gone", new Entry.Link("nothing"));
        List<String> warnings = new ArrayList<>();
        assertThat(Extraction.of(tree, "s", Limits.STANDARD, warnings::add).files())
                .containsOnlyKeys(".hidden", "console.md", "file", "folder/x.md");
        assertThat(warnings).containsExactly("the link `s/gone` leads nowhere, and is left out");
    }

    @ParameterizedTest
    @CsvSource({"../..,leaves", "/etc/passwd,leaves", "../up/secret,leaves", "link,itself", ".,itself", "..,itself"})
    void linksThatLeaveOrLoopAreRefused(String target, String cause) {
        FileTree tree = FileTree.ofTexts(Map.of("s/a", ""))
                .with("s/link", new Entry.Link(target))
                .with("up", new Entry.Link(".."));
        assertThatThrownBy(() -> Extraction.of(tree, "s", Limits.STANDARD, warning -> {}))
                .hasMessageContaining(cause);
    }
}
