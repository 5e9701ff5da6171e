package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What APM, dotagents and {@code gh} installed, and what was copied by hand. */
final class ImportOtherToolsTest extends ImportFixture {
    @Test
    void apmsLockGivesTheCommitsAndTheIndirectPackages() {
        upstream.git("tag", "v1.0.0");
        upstream.withSkill("pdf", "Two.").commit();
        upstream.git("tag", "v1.1.0");
        Folder base = sandbox.github("acme/base").withSkill("base", "One.");
        String old = base.commit();
        base.withSkill("base", "Two.").commit();
        sandbox.github("acme/tools")
                .withSkill("a", "One.")
                .withSkill("b", "One.")
                .commit();
        project.write("apm.yml", """
                name: app
                targets: [copilot]
                dependencies:
                  apm:
                    - {git: "https://github.com/acme/skills.git", ref: ^1.0.0, skills: [pdf]}
                    - {id: acme/private, version: 1.0.0}
                  mcp: [io.example/server]
                devDependencies:
                  apm: ["github.com/acme/tools/skills/a#main"]
                """).write("apm.lock.yaml", """
                lockfile_version: "2"
                dependencies:
                  - {repo_url: acme/skills, host: github.com, resolved_commit: %s}
                  - {repo_url: acme/base, host: github.com, resolved_commit: %s, depth: 2, resolved_by: acme/skills}
                """.formatted(first, old));

        assertThat(unmapped(project.skill("import", "--json"))).containsExactly("acme/private", "io.example/server");

        assertThat(project.read("skill.json"))
                .contains(
                        "github:acme/skills#semver:^1.0.0",
                        "\"devDependencies\"",
                        "github:acme/tools/skills/a#main",
                        "github-copilot");
        assertThat(project.installed()).containsExactly("a", "base", "pdf");
        assertThat(project.stored("pdf") + project.stored("base")).doesNotContain("Two.");
        project.skill("ci").ok();
    }

    @Test
    void dotagentsWildcardsRefsAndLinkedFoldersAreUnderstood() {
        upstream.withSkill("pdf", "Two.").commit();
        Folder tools = sandbox.github("acme/tools").withSkill("a", "One.");
        tools.commit();
        tools.git("tag", "stable");
        tools.withSkill("a", "Two.").commit();
        copied("pdf", "One.");
        project.delete(".claude")
                .link(".claude/skills", "../.agents/skills")
                .write("agents.toml", """
                version = 1
                agents = ["claude"]
                [[skills]]
                name = "*"
                source = "acme/skills"
                exclude = ["docx"]
                [[skills]]
                name = "a"
                source = "acme/tools@stable"
                [[mcp]]
                name = "db"
                """)
                .write(
                        "agents.lock",
                        "version = 1\n[skills.pdf]\nsource = \"acme/skills\"\nresolved_commit = \"" + first + "\"\n");

        Run run = project.skill("import", "--json");

        assertThat(states(run)).isEqualTo(Map.of("pdf", "adopted", "a", "installed"));
        assertThat(unmapped(run)).containsExactly("db");
        assertThat(project.read("skill.json")).contains("github:acme/tools#stable");
        assertThat(project.stored("a")).contains("One.");
        assertThat(project.path().resolve(".claude/skills")).isSymbolicLink();
        project.skill("verify").ok();
    }

    @Test
    void aLooseCopyMovesIntoTheStoreAndStaysWhereItsAgentFindsIt() {
        project.write(".claude/skills/mine/SKILL.md", Folder.skillText("mine", "Mine."))
                .write(".cursor/skills/mine/SKILL.md", Folder.skillText("mine", "Other."))
                .write(".cursor/skills/more/SKILL.md", Folder.skillText("more", "More."))
                .withSkill("product", "The repository's own work.");

        Run run = project.skill("import", "--json");

        assertThat(unmapped(run)).containsExactly("mine");
        assertThat(project.installed()).containsExactly("mine", "more");
        assertThat(project.read(".claude/skills/mine/SKILL.md")).contains("Mine.");
        assertThat(project.read(".cursor/skills/mine/SKILL.md")).contains("Other.");
        assertThat(project.read(".claude/skills/more/SKILL.md")).contains("More.");
        project.skill("verify").ok();
    }

    @Test
    void aCopyFromGhIsTracedByItsFrontmatter() {
        String tree = upstream.git("rev-parse", "HEAD:skills/docx");
        upstream.withSkill("docx", "Two.").commit();
        project.write(".agents/skills/docx/SKILL.md", """
                ---
                name: docx
                description: Use when testing docx.
                metadata: {github-repo: "https://github.com/acme/skills", github-ref: refs/heads/main, github-path: skills/docx, github-tree-sha: %s}
                ---
                One.
                """.formatted(tree));

        assertThat(states(project.skill("import", "--json"))).isEqualTo(Map.of("docx", "edited"));

        assertThat(locked("skills").get("commit").string()).isEqualTo(first);
    }
}
