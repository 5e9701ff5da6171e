package dev.skill.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContextAdviceTest extends ContextFixture {
    @Test
    void sizeIsHeldAgainstTheWindowAndCodexsLimit() {
        project.write(
                "AGENTS.md",
                IntStream.range(0, 4000)
                        .mapToObj(i -> String.format("%d,%d,%d\n", 10 + i % 90, 10 + i % 80, 1000 + i))
                        .collect(Collectors.joining()));

        assertThat(findings("codex"))
                .containsExactly("always-on AGENTS.md:0", "truncated AGENTS.md:2979", "long-agents-md AGENTS.md:101");
    }

    @Test
    void knowledgeKeptOnlyForClaudeIsFlagged() {
        project.write("AGENTS.md", "Use tabs.")
                .write("CLAUDE.md", "# CLAUDE.md\n\n@AGENTS.md\n\n## Claude Code\n\n- Use plan mode.\n- Be brief.\n");
        assertThat(findings("claude")).isEmpty();

        project.write("CLAUDE.md", "# CLAUDE.md\n\n- Deploy on Mondays.\n- The API is versioned.\n");
        assertThat(findings("claude")).containsExactly("claude-only CLAUDE.md:3", "agents-md-unread AGENTS.md:0");

        project.delete("CLAUDE.md").link("CLAUDE.md", "AGENTS.md");
        assertThat(findings("claude,copilot,cursor")).isEmpty();
    }

    @Test
    void anInstructionIsRepeatedOnlyIfOneAgentLoadsBothCopies() {
        project.write("AGENTS.md", "- Always run the tests before committing.")
                .write(".cursorrules", "Hi.\n\nAlways run the **tests**\nbefore committing!");

        assertThat(findings("codex")).isEmpty();
        assertThat(findings("cursor")).containsExactly("repeated-instruction AGENTS.md:1");
    }

    @Test
    void deadPathsAndCommandsAreFlaggedAndLookalikesAreNot() {
        project.write("src/main/app.ts", "")
                .write("web/package.json", "{\"scripts\": {\"test:unit\": \"x\"}}")
                .write("Makefile", "CC := cc\nbuild check: deps\n\tcc\n")
                .write(".gitignore", "/src/gen/\n")
                .write("AGENTS.md", """
                See `src/old.ts`.
                Read [the guide](docs/guide.md).
                Run `npm run test:e2e`.
                ```sh
                cd web && make deploy
                ./scripts/setup.sh --all
                npm run test:unit && make check
                make sure that it works
                ```
                Fine: `src/main/app.ts`, `main/app.ts`, `src/main/app`, `src/gen/api.ts`, `dist/app.js`, `src/<name>.ts`.
                Fine: `origin/main`, `application/json`, `@acme/ui`, `/api/users`, `example.com/a.json`, `npm install`.
                Never add `src/index.ts`. Tests go in files such as `src/a.test.ts`.
                """);

        assertThat(findings("codex"))
                .containsExactly(
                        "dead-path AGENTS.md:1",
                        "dead-path AGENTS.md:2",
                        "dead-command AGENTS.md:3",
                        "dead-command AGENTS.md:5",
                        "dead-command AGENTS.md:6");
    }

    @Test
    void aTargetIsDeadWithNoMakefileUnlessTheBuildWritesOne() {
        project.write("AGENTS.md", "Run `make\u00A0check`.\0");
        assertThat(findings("codex")).containsExactly("dead-command AGENTS.md:1");

        project.write("CMakeLists.txt", "");
        assertThat(findings("codex")).isEmpty();
    }

    @Test
    void skillsWhoseDescriptionsOverlapAreFlagged() {
        writeSkill("a", "Reviews pull requests for bugs and style. Use when reviewing code.", "");
        writeSkill("b", "Use when the user asks to review a pull request for bugs.", "");
        writeSkill("c", "Use when the user asks to open a pull request with a title and labels.", "");

        assertThat(findings("codex")).containsExactly("overlapping-skills .agents/skills/b/SKILL.md:3");
    }

    @Test
    void theSkillListIsHeldAgainstEachAgentsBudget() {
        IntStream.range(0, 20).forEach(i -> writeSkill("s" + i, ("w" + i).repeat(400), ""));
        writeSkill("manual", "Use when asked.", "disable-model-invocation: true\n");
        project.link(".claude/skills", "../.agents/skills");

        assertThat(measure(project, "copilot")
                        .get("agents")
                        .items()
                        .get(0)
                        .get("skillList")
                        .get("skills")
                        .integer(0))
                .isEqualTo(20);
        assertThat(findings("copilot")).contains("skill-budget :0");
        assertThat(findings("codex")).isEmpty();

        project.write(".codex/config.toml", "[features]\nomit_skill_descriptions = false\n");
        assertThat(measure(project, "codex")
                        .get("agents")
                        .items()
                        .get(0)
                        .get("skillList")
                        .get("characters")
                        .integer(0))
                .isGreaterThan(20_000);
    }
}
