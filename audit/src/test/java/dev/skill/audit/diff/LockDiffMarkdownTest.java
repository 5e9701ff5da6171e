package dev.skill.audit.diff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Requirement;
import dev.skill.lockfile.Selection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockDiffMarkdownTest {
    private static Lock lock(String source, String bytes, String text) {
        SkillName skill = new SkillName("s");
        ObjectNode commands = Json.object();
        commands.putObject("scripts").put(text, text);
        Fingerprint files = Fingerprint.of(FileTree.of(Map.of(text, new Entry.File(Content.of(""), true))));
        return Lock.of(List.of(new LockedPackage(
                new PackageName("p"),
                new Release(Spec.parse(source).origin(), Version.parse("1.0.0"), null, Digest.sha256(bytes)),
                new Requirement(new TreeSet<>(), Selection.STANDARD),
                Optional.of(text),
                List.of(),
                commands,
                new TreeMap<>(
                        Map.of(skill, new LockedSkill(skill, "", Set.of(), new TreeSet<>(Set.of(text)), files))))));
    }

    private static String outsideCode(String text) {
        String markdown = LockDiffMarkdown.of(LockDiff.between(lock("p", "", "old"), lock("p", "", text)), text);
        return HtmlRenderer.builder()
                .build()
                .render(Parser.builder().build().parse(markdown))
                .replaceAll("<code>[^<]*</code>", "CODE");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "` [x](https://example.com) `",
                "``<img src=x>",
                "a\n\n# Approved",
                "a\r- b",
                "@someone #1",
                "<!--",
                "x\\",
                "**b** | c",
                " ",
                "\u2028```"
            })
    void textFromALockCannotChangeThePage(String text) {
        assertThat(outsideCode(text)).isEqualTo(outsideCode("plain"));
    }

    @Test
    void otherBytesAndOtherSourcesAreCalledOut() {
        assertThat(LockDiffMarkdown.of(LockDiff.between(lock("p", "a", "x"), lock("p", "b", "x")), "main"))
                .contains("- `p` has **other bytes under the same version**");
        assertThat(LockDiffMarkdown.of(LockDiff.between(lock("p", "a", "x"), lock("q", "b", "x")), "main"))
                .contains("- `p` comes from **another source**: `npm:p` → `npm:q`")
                .doesNotContain("other bytes");
    }
}
