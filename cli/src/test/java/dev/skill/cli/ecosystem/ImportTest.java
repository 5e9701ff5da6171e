package dev.skill.cli.ecosystem;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.core.Digest;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class ImportTest extends EcosystemFixture {
    private Folder upstream;
    private String first;

    @BeforeEach
    void createUpstream() {
        upstream = sandbox.github("acme/skills")
                .withSkill("pdf", "One.")
                .withSkill("docx", "One.")
                .write("skills/pdf/metadata.json", "{}");
        first = upstream.commit();
    }

    @Test
    void theCommitOnDiskIsLockedWhileTheManifestFollowsTheBranch() {
        copied("pdf", "One.");
        copied("docx", "One.");
        skillsLock(entry("pdf", ""), entry("docx", ""));
        upstream.withSkill("pdf", "Two.").withSkill("new", "One.").commit();
        String theirs = project.read("skills-lock.json");

        Run run = project.skill("import").ok();

        assertThat(run.out())
                .isEqualTo(
                        "adopted  docx  github:acme/skills 0.0.0 (%1$s)\nadopted  pdf   github:acme/skills 0.0.0 (%1$s)\n"
                                .formatted(first.substring(0, 7)));
        assertThat(locked("skills").get("commit").string()).isEqualTo(first);
        assertThat(project.read("skill.json")).contains("\"source\": \"github:acme/skills\"");
        assertThat(project.read("skills-lock.json")).isEqualTo(theirs);
        assertThat(project.list(".agents/skills/pdf")).containsExactly("SKILL.md", "metadata.json");
        project.skill("verify").ok();
        project.skill("update", "--yes").ok();
        assertThat(project.stored("pdf")).contains("Two.");
        assertThat(project.installed()).containsExactly("docx", "pdf");
    }

    @Test
    void aDryRunAndASecondRunChangeNothing() {
        copied("pdf", "One.");
        project.write(".cursor/skills/mine/SKILL.md", Folder.skillText("mine", "Mine."));
        skillsLock(entry("pdf", ""));
        SortedMap<String, String> before = project.snapshot();

        project.skill("import", "--dry-run").ok().says("would import 2 skills");
        assertThat(project.snapshot()).isEqualTo(before);
        project.skill("import").ok();
        SortedMap<String, String> after = project.snapshot();
        project.skill("import").ok().says("Nothing new to import");

        assertThat(project.snapshot()).isEqualTo(after);
    }

    @Test
    void skillsFromDifferentCommitsBecomeAPackageEach() {
        String second =
                upstream.withSkill("pdf", "Two.").withSkill("docx", "Two.").commit();
        copied("pdf", "One.");
        copied("docx", "Two.");
        skillsLock(entry("pdf", ""), entry("docx", ""));

        project.skill("import").ok();

        assertThat(locked("pdf").get("commit").string()).isEqualTo(first);
        assertThat(locked("docx").get("commit").string()).isEqualTo(second);
        project.skill("verify").ok();
    }

    @Test
    void anEditIsKeptAndTheRecordedHashStillFindsTheCommit() {
        String hash =
                Digest.sha256("SKILL.md" + Folder.skillText("docx", "One.")).hex();
        upstream.withSkill("docx", "Two.").commit();
        copied("docx", "Mine.");
        copied("pdf", "Mine too.");
        skillsLock(entry("docx", hash), entry("pdf", "0".repeat(64)));

        assertThat(states(project.skill("import", "--json"))).isEqualTo(Map.of("docx", "edited", "pdf", "unmatched"));

        assertThat(locked("skills").get("commit").string()).isEqualTo(first);
        assertThat(project.stored("docx")).contains("Mine.");
        project.skill("verify").refused("modified");
    }

    @Test
    void aSkillThatUpstreamHasDeletedIsFoundInItsHistory() {
        upstream.delete("skills/pdf").commit();
        copied("pdf", "One.");
        skillsLock(entry("pdf", ""));

        project.skill("import").ok();

        assertThat(locked("skills").get("commit").string()).isEqualTo(first);
    }

    @Test
    void aCopyThatOnlyLacksOurRepairsIsNoEdit() {
        upstream.write("skills/forms/SKILL.md", Folder.skillText("PDF Forms", "One."))
                .commit();
        project.write(".agents/skills/pdf-forms/SKILL.md", Folder.skillText("PDF Forms", "One."));
        skillsLock(entry("forms", "").replace("\"forms\":", "\"PDF Forms\":"));

        assertThat(project.skill("import").ok().err()).doesNotContain("warning");

        project.skill("verify").ok();
    }

    @Test
    void whatCannotBeMappedIsListedAndTheRestGoesOn() {
        copied("pdf", "One.");
        project.write(".claude/skills/lost/SKILL.md", Folder.skillText("lost", "One."))
                .in("tools")
                .withSkill("local", "Here.");
        skillsLock(
                entry("pdf", ""),
                entry("lost", "").replace("acme/skills", "acme/gone"),
                entry("renamed", ""),
                "\"local\": {\"source\": \"./tools\", \"sourceType\": \"local\"}",
                "\"page\": {\"source\": \"x\", \"sourceType\": \"notion\"}",
                "\"odd\": 3");

        Run run = project.skill("import", "--json");

        assertThat(states(run)).isEqualTo(Map.of("pdf", "adopted", "local", "installed"));
        assertThat(unmapped(run)).containsExactlyInAnyOrder("lost", "renamed", "page", "odd");
        assertThat(project.path().resolve(".claude/skills/lost"))
                .matches(path -> Files.isDirectory(path, NOFOLLOW_LINKS));
    }

    @Test
    void whenNothingCanBeMappedNothingIsWritten() {
        skillsLock(entry("pdf", "").replace("acme/skills", "acme/gone"));

        assertThat(project.skill("import").exits(1).out()).startsWith("not mapped  pdf  there is no repository");

        assertThat(project.list(".")).containsExactly("skills-lock.json");
    }

    @Test
    void aBrokenLockOrNoneAtAllIsAnError() {
        project.skill("import").refused("nothing-to-import");
        project.write("skills-lock.json", "{")
                .skill("import")
                .refused("invalid-json")
                .says("`skills-lock.json`");
    }

    @Test
    void theUsersLockIsImportedByItsTreeIds() {
        String tree = upstream.git("rev-parse", "HEAD:skills/pdf");
        upstream.withSkill("pdf", "Two.").commit();
        sandbox.home()
                .write(
                        ".agents/.skill-lock.json",
                        "{\"version\": 3, \"lastSelectedAgents\": [\"cursor\", \"unheard-of\"], \"skills\": {"
                                + entry("pdf", tree).replace("computedHash", "skillFolderHash") + "}}");

        project.skill("import", "-g").ok();

        assertThat(sandbox.home().read(".cursor/skills/pdf/SKILL.md")).contains("One.");
        assertThat(project.list(".")).isEmpty();
        project.skill("verify", "-g").ok();
    }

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

    private void copied(String skill, String body) {
        project.write(".agents/skills/" + skill + "/SKILL.md", Folder.skillText(skill, body))
                .link(".claude/skills/" + skill, "../../.agents/skills/" + skill);
    }

    private void skillsLock(String... entries) {
        project.write("skills-lock.json", "{\"version\": 1, \"skills\": {" + String.join(", ", entries) + "}}");
    }

    private static String entry(String skill, String hash) {
        return "\"%1$s\": {\"source\": \"acme/skills\", \"sourceType\": \"github\", \"skillPath\": \"skills/%1$s/SKILL.md\", \"computedHash\": \"%2$s\"}"
                .formatted(skill, hash);
    }

    private static Map<String, String> states(Run run) {
        return run.ok().json().get("skills").items().stream()
                .collect(Collectors.toMap(
                        item -> item.get("name").string(),
                        item -> item.get("state").string()));
    }

    private static List<String> unmapped(Run run) {
        return run.ok().rows("unmapped", "name");
    }
}
