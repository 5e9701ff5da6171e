package dev.skill.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContextTest extends ContextFixture {
    private List<String> loads(Folder folder, String agent, String when, String... more) {
        return measure(folder, agent, more).get("agents").items().get(0).get(when).items().stream()
                .map(load -> load.get("name").string())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            claude   | CLAUDE.md docs/c.md .claude/rules/all.md                                                     | .claude/rules/ts.md
            codex    | AGENTS.md                                                                                    |
            gemini   | GEMINI.md                                                                                    |
            opencode | AGENTS.md docs/c.md docs/a.md                                                                | web/AGENTS.md
            copilot  | .github/copilot-instructions.md AGENTS.md docs/a.md CLAUDE.md docs/c.md GEMINI.md .claude/rules/all.md | web/AGENTS.md .claude/rules/ts.md .github/instructions/ts.instructions.md
            cursor   | AGENTS.md CLAUDE.md .cursor/rules/on.mdc .cursor/rules/ask.mdc                               | web/AGENTS.md .cursor/rules/ts.mdc .cursor/rules/ask.mdc
            amp      | AGENTS.md                                                                                    | web/AGENTS.md
            """)
    void eachAgentLoadsItsOwnFiles(String agent, String always, @Nullable String onDemand) {
        Stream.of(
                        "GEMINI.md",
                        "docs/a.md",
                        "docs/c.md",
                        "web/AGENTS.md",
                        "node_modules/x/AGENTS.md",
                        ".claude/rules/all.md",
                        ".github/copilot-instructions.md")
                .forEach(file -> project.write(file, "In " + file));
        project.write("AGENTS.md", "See @docs/a.md")
                .write("CLAUDE.md", "See @docs/c.md.")
                .write("opencode.json", "{\"instructions\": [\"docs/**/*.md\"]}")
                .write(".claude/rules/ts.md", "---\npaths:\n  - \"**/*.ts\"\n---\nTypes.")
                .write(".github/instructions/ts.instructions.md", "---\napplyTo: '*.ts'\n---\nTypes.")
                .write(".cursor/rules/on.mdc", "---\nglobs: *.ts\nalwaysApply: true\n---\nAlways.")
                .write(".cursor/rules/ts.mdc", "---\ndescription:\nglobs: *.ts\nalwaysApply: false\n---\nTypes.")
                .write(".cursor/rules/ask.mdc", "---\ndescription: Migrations\nglobs:\n---\nMigrate.");

        assertThat(loads(project, agent, "always")).containsExactlyInAnyOrder(always.split(" "));
        assertThat(loads(project, agent, "onDemand"))
                .containsExactlyInAnyOrder(onDemand == null ? new String[0] : onDemand.split(" "));
    }

    @Test
    void fallbacksOverridesAndSettingsAreFollowed() {
        project.write("AGENTS.md", "Shared.")
                .write("AGENTS.override.md", "Mine.")
                .write("web/AGENTS.md", "Web.")
                .write(".gemini/settings.json", "{\"context\": {\"fileName\": [\"AGENTS.md\"]}}")
                .commit();

        assertThat(loads(project, "claude", "always")).containsExactly("AGENTS.md");
        assertThat(loads(project, "gemini", "always")).containsExactly("AGENTS.md");
        assertThat(loads(project.in("web"), "codex", "always")).containsExactly("AGENTS.override.md", "web/AGENTS.md");
    }

    @Test
    void importsStopAtCyclesAndAtTheAgentsDepth() {
        project.write("CLAUDE.md", "@1.md\n`@code.md` me@example.com @reviewers @types/node\n@gone.md")
                .write("code.md", "x");
        IntStream.rangeClosed(1, 5).forEach(i -> project.write(i + ".md", "@" + (i + 1) + ".md"));
        project.write("2.md", "@3.md\n@./1.md").write("AGENTS.md", "@1.md");

        assertThat(loads(project, "claude", "always")).containsExactly("CLAUDE.md", "1.md", "2.md", "3.md", "4.md");
        assertThat(findings("claude"))
                .contains("import-depth 4.md:1", "import-cycle 2.md:2")
                .filteredOn(found -> found.startsWith("dead"))
                .containsExactly("dead-import CLAUDE.md:3");
    }

    @Test
    void nothingOutsideTheProjectIsReadUnlessItIsYourOwnAndYouAsk() {
        Folder home = sandbox.home()
                .write(".claude/CLAUDE.md", "@~/mine.md @../../outside/x.md")
                .write("mine.md", "Mine.");
        Folder outside = sandbox.folder("outside").write("x.md", "Secret.").withSkill("far", "Body.");
        project.write(
                        "CLAUDE.md",
                        "@../outside/x.md @~/mine.md @link.md @"
                                + outside.path().resolve("x.md"))
                .link("link.md", "../outside/x.md")
                .link(".claude/rules", "../../outside")
                .link(".claude/skills", "../../outside/skills");

        assertThat(loads(project, "claude", "always")).containsExactly("CLAUDE.md");
        assertThat(findings("claude")).hasSize(6).allMatch(found -> found.startsWith("not-counted"));
        assertThat(loads(home, "claude", "always", "-g")).containsExactly("~/.claude/CLAUDE.md", "~/mine.md");
    }

    @Test
    void maxTokensIsAGateOnWhatIsLoadedOnEveryTurn() {
        project.write("AGENTS.md", "hello world");
        writeSkill("a", "Use when testing.", "");

        project.skill("context", "-a", "claude", "--max-tokens", "2").ok();
        assertThat(project.skill("context", "-a", "claude", "--max-tokens", "1")
                        .exits(1)
                        .out())
                .contains("high[max-tokens]: Claude Code loads about 2 tokens on every turn, over the limit of 1");
        project.skill("context", "-a", "codex", "--max-tokens", "2").exits(1);
        project.skill("context", "--max-tokens", "-1").exits(2);
        project.skill("context", "-a", "claud").refused("unknown-agent");
    }

    @Test
    void aFileCostsTheSameHoweverItWasSaved() {
        String text = "# Title\n\n@docs/é.md\n\nRun `npm run gone`.\n";
        Run plain = project.write("docs/é.md", "x").write("CLAUDE.md", text).skill("context");

        project.write("CLAUDE.md", text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));

        assertThat(project.skill("context")).isEqualTo(plain);
    }

    @Test
    void theChartFitsEightyColumns() {
        project.write("AGENTS.md", "word ".repeat(60) + "@" + "deep/".repeat(20) + "x.md")
                .write("deep/".repeat(20) + "x.md", "hello world");

        assertThat(project.skill("context", "-a", "claude", "--window", "4000")
                        .ok()
                        .out())
                .isEqualTo("""
                Claude Code  budget 200 tokens, 5% of a window of 4,000
                  Every turn: 2.6% of the window                     104 ███████████···········
                    AGENTS.md                                        102 ███████████
                    …p/deep/deep/deep/deep/deep/deep/deep/x.md         2 ▏

                """);
    }
}
