package dev.skill.audit.lint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.skill.agents.Agents;
import dev.skill.core.Limits;
import dev.skill.core.tree.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinterTest {
    private static final String HEAD = "---\nname: a\ndescription: Use when testing.\n";

    private static List<String> lint(Map<String, String> files) {
        return new Linter(Limits.STANDARD)
                .lint(FileTree.ofTexts(files)).stream()
                        .sorted()
                        .map(finding ->
                                finding.severity() + " " + finding.rule().id() + " " + finding.place())
                        .toList();
    }

    private static String with(String field) {
        return HEAD + field + "\n---\nBody.\n";
    }

    private static String body(String text) {
        return HEAD + "---\n" + text + "\n";
    }

    private static String described(String description) {
        return "---\nname: a\ndescription: " + description + "\n---\nBody.\n";
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("Just text.\n", "high frontmatter", 1),
                arguments(HEAD + "Body.\n", "high frontmatter", 1),
                arguments("\n<!--\n---\n-->\n" + body("Body."), "high frontmatter", 1),
                arguments("\uFEFF" + body("Body."), "high encoding", 1),
                arguments(described("Use when: testing"), "high yaml", 3),
                arguments(with("license: MIT\nlicense: ISC"), "high yaml", 5),
                arguments(with("license: `MIT`"), "high yaml", 4),
                arguments("---\ndescription: Use when testing.\n---\nBody.\n", "high name-missing", 1),
                arguments(body("Body.").replace("name: a", "# note\nname: b"), "high name-mismatch", 3),
                arguments("---\nname: a\n---\nBody.\n", "high description-missing", 1),
                arguments(described("Use when " + "x".repeat(1016)), "high field-length", 3),
                arguments(described("[Use when testing]"), "high field-type", 3),
                arguments(with("compatibility: " + "x".repeat(501)), "high field-length", 4),
                arguments(with("metadata: hello"), "high field-type", 4),
                arguments(with("metadata:\n  author: x\n  tags: [a, b]"), "low field-type", 6),
                arguments(with("allowed-tools: [Read]"), "low field-type", 4),
                arguments(with("model: large"), "info agent-field", 4),
                arguments(with("version: 1.0.0"), "info unknown-field", 4),
                arguments(with("icon: star"), "info agent-field", 4),
                arguments(with("licence: MIT"), "low unknown-field", 4),
                arguments(described("Use when fixing issue #12 again"), "medium description-cut", 3),
                arguments(described("Formats tables."), "low description-when", 3),
                arguments(body("One.\n\nTrack it with TodoWrite.\nThen TodoWrite again."), "low agent-tool", 7),
                arguments(body("Use the `Read` tool."), "low agent-tool", 5),
                arguments(body("```\nsh ~/.claude/skills/a/run.sh\n```"), "low agent-folder", 6),
                arguments(body("Run ${CLAUDE_PLUGIN_ROOT}/x."), "low agent-folder", 5),
                arguments(body("Open /Users/laptop/notes.txt"), "medium absolute-path", 5),
                arguments(body("Open C:\\Users\\laptop\\notes.txt"), "medium absolute-path", 5),
                arguments(body("A paragraph\nthat goes on to [this](guide.md#top)."), "medium broken-link", 6),
                arguments(body("Read `references/api.md`."), "medium broken-link", 5),
                arguments(body("See [it](../../README.md)."), "medium escaping-link", 5),
                arguments(body("See [it](/etc/hosts)."), "medium escaping-link", 5),
                arguments(body("line\n".repeat(496) + "last"), "low too-long", 501),
                arguments(HEAD + "---\n", "low empty-body", 4));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsFoundOnItsLineWhateverTheLineEndings(String text, String rule, int line) {
        for (String saved : List.of(text, text.replace("\n", "\r\n"))) {
            assertThat(lint(Map.of("a/SKILL.md", saved))).containsExactly(rule + " a/SKILL.md:" + line);
        }
    }

    static Stream<String> harmless() {
        return Stream.of(
                with(
                        "license: MIT\ncompatibility: Needs git\nallowed-tools: Bash(git:*) Read\nmetadata:\n  version: \"1.0\""),
                with("metadata:\n  dependencies:\n    review: ^1"),
                described("Use when " + "x".repeat(1015)),
                described(">\n  Formats tables.\n  Use when asked: any table."),
                described("表を整形します。"),
                described("Use when testing. # a remark"),
                with("compatibility: Claude Code") + "Use TodoWrite.\n",
                body("Read tool output with care. Write tool descriptions."),
                body("Use /home/user/project, /tmp/x, /usr/bin/env or https://example.com/home/laptop/x."),
                body(
                        "[a](https://example.com/a.md) [b](#top) [c](mailto:a@example.com) [d](url) [e]({file}.md) [f](SKILL.md)"),
                body("```\n[a](missing.md)\n```\n`[b](missing.md)`"),
                body("Run the project's `scripts/build.sh`. For example, `references/schema.md`."),
                body("line\n".repeat(495) + "last"),
                body(">".repeat(20_000) + " deep\n\n" + "*a ".repeat(5000) + "b* ".repeat(5000)));
    }

    @ParameterizedTest
    @MethodSource("harmless")
    void harmlessTextIsLeftAlone(String text) {
        assertThat(lint(Map.of("a/SKILL.md", text))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Upper", "under_score", "two--hyphens", "-lead", "trail-", "a b"})
    void aNameMustBeLowercaseWordsJoinedByHyphens(String name) {
        assertThat(lint(Map.of("SKILL.md", body("Body.").replace("name: a", "name: " + name))))
                .containsExactly("high name-invalid SKILL.md:2");
    }

    @Test
    void aNameThatWindowsReservesStillMeetsTheSpecification() {
        assertThat(lint(Map.of("SKILL.md", body("Body.").replace("name: a", "name: aux"))))
                .isEmpty();
    }

    @Test
    void linksAreFollowedFromEveryMarkdownFileButTemplates() {
        assertThat(lint(Map.of(
                        "a/SKILL.md",
                        body("[x](references/my%20notes.md) [y](references/) [z](../b/SKILL.md) [w](../c/SKILL.md)"),
                        "a/references/my notes.md",
                        "[up](../SKILL.md)\n\n[gone](Gone.md)",
                        "a/assets/readme.md",
                        "[licence](LICENSE.md)",
                        "b/SKILL.md",
                        body("Body.").replace("name: a", "name: b"))))
                .containsExactly(
                        "medium escaping-link a/SKILL.md:5",
                        "medium broken-link a/references/my notes.md:3",
                        "low escaping-link a/SKILL.md:5");
    }

    @Test
    void theLayoutIsChecked() {
        assertThat(lint(Map.of(
                        "x/a/skill.md", body("Body."),
                        "y/a/SKILL.md", body("Body."),
                        "y/a/inner/SKILL.md", body("Body."),
                        "z/b/SKILL.md", body("Body.").replace("name: a", "name: b"),
                        "z/b/what?.txt", "")))
                .containsExactly(
                        "high file-name x/a/skill.md:1",
                        "high unpackable z/b/SKILL.md",
                        "medium duplicate-name y/a/SKILL.md:2",
                        "medium nested-skill y/a/inner/SKILL.md:1");
    }

    @Test
    void eachFaultOfAManifestIsOnItsOwnLine() {
        assertThat(lint(Map.of("skill.json", """
                {
                  // "version" comes later
                  "name": "@acme/x",
                  "version": "one",
                  "description": "X.",
                  "dependencies": {
                    "@acme/ok": "^1",
                    "@acme/bad": "not a range",
                    "near": "file:../near"
                  }
                }
                """)))
                .containsExactly(
                        "high manifest skill.json:4",
                        "high manifest skill.json:8",
                        "low manifest-advice skill.json:3",
                        "low manifest-advice skill.json:9");
        assertThat(lint(Map.of("skill.json", "{\n\"a\": 1\n\"b\": 2}"))).containsExactly("high manifest skill.json:3");
        assertThat(lint(Map.of("skill.json", "{\"dependencies\": {\"near\": \"file:../near\"}}")))
                .isEmpty();
    }

    @Test
    void rejectionsNameTheAgentsThatWouldNotLoadTheSkill(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("SKILL.md"), "\uFEFF" + with("argument-hint: [file]"));

        assertThat(new Linter(Limits.STANDARD).rejections(folder))
                .containsExactly(
                        new Rejection(Agents.named("codex"), "the file starts with a byte-order mark"),
                        new Rejection(Agents.named("copilot"), "`argument-hint` is not text without quotes"));
    }
}
