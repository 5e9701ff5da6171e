package dev.skill.cli.ecosystem;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What APM, dotagents and {@code gh} installed, and what was copied by hand. */
final class ImportOtherToolsIT extends ImportFixture {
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
        assertThat(project.json("skill.json")
                        .get("dependencies")
                        .get("skills")
                        .get("source")
                        .string())
                .isEqualTo("github:acme/skills");
    }

    @Test
    void whatGhPinnedStaysPinned() {
        upstream.git("tag", "stable");
        project.write(".agents/skills/docx/SKILL.md", """
                ---
                name: docx
                description: Use when testing docx.
                metadata: {github-repo: "https://github.com/acme/skills", github-ref: refs/tags/stable, github-pinned: stable, github-path: skills/docx}
                ---
                """);

        project.skill("import").ok();

        assertThat(project.read("skill.json")).contains("github:acme/skills#stable");
    }

    @Test
    void aNamespacedKeyInGhsLockNamesAPlainFolder() {
        upstream.write("skills/team/lint/SKILL.md", Folder.skillText("lint", "One."))
                .commit();
        sandbox.home()
                .write(".agents/skills/lint/SKILL.md", Folder.skillText("lint", "One."))
                .write(".agents/.skill-lock.json", """
                {"skills": {"team/lint": {"source": "acme/skills", "sourceType": "github", "skillPath": "skills/team/lint/SKILL.md"}}}""");

        assertThat(states(project.skill("import", "-g", "--json"))).isEqualTo(Map.of("lint", "adopted"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gitlab.com/group/sub/repo                | gitlab.com          | group/sub/repo      |          | gitlab.com/group/sub/repo.git
            gitlab.com/group/sub/repo/skills/a       | gitlab.com          | group/sub/repo      | skills/a | gitlab.com/group/sub/repo.git
            git.example/group/sub/repo               | git.example         | group/sub/repo      |          | git.example/group/sub/repo.git
            dev.azure.com/org/My Project/repo        | dev.azure.com       | org/My Project/repo |          | dev.azure.com/org/My Project/_git/repo
            dev.azure.com/org/app/_git/repo/skills/a | dev.azure.com       | org/app/repo        | skills/a | dev.azure.com/org/app/_git/repo
            org.visualstudio.com/app/repo            | org.visualstudio.com | org/app/repo       |          | org.visualstudio.com/app/_git/repo
            """)
    void apmsRepositoriesOnOtherHostsAreFoundAtTheirLockedCommits(
            String written, String host, String repository, @Nullable String folder, String cloned) {
        sandbox.home()
                .write(
                        ".gitconfig",
                        "[url \"file://" + sandbox.folder("hosts").path() + "/\"]\ninsteadOf = https://\n");
        Folder remote = sandbox.folder("hosts/" + cloned).withSkill("a", "One.");
        String commit = remote.commit();
        remote.withSkill("a", "Two.").commit();
        String entry = "dependencies: [{repo_url: %s, host: %s, resolved_commit: '%s', virtual_path: '%s', depth: 2}]"
                .formatted(repository, host, commit, requireNonNullElse(folder, ""));

        for (String declared : List.of(written, "")) {
            Folder app = sandbox.folder("app" + declared.length())
                    .write("apm.yml", "dependencies: {apm: [" + declared + "]}")
                    .write("apm.lock.yaml", entry);

            assertThat(unmapped(app.skill("import", "--json"))).isEmpty();
            assertThat(app.stored("a")).contains("One.");
        }
    }

    @Test
    void aDotagentsWildcardWithAPathTakesOnlyThatFolder() {
        upstream.write("skills/work/deep/plan/SKILL.md", Folder.skillText("plan", "One."))
                .commit();
        project.write("agents.toml", "[[skills]]\nname = \"*\"\nsource = \"acme/skills\"\npath = \"skills/work\"\n");

        assertThat(states(project.skill("import", "--json"))).isEqualTo(Map.of("plan", "installed"));
    }
}
