package dev.skill.cli.ecosystem;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.core.Digest;
import java.nio.file.Files;
import java.util.Map;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

final class ImportSkillsCliTest extends ImportFixture {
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

    private void skillsLock(String... entries) {
        project.write("skills-lock.json", "{\"version\": 1, \"skills\": {" + String.join(", ", entries) + "}}");
    }

    private static String entry(String skill, String hash) {
        return "\"%1$s\": {\"source\": \"acme/skills\", \"sourceType\": \"github\", \"skillPath\": \"skills/%1$s/SKILL.md\", \"computedHash\": \"%2$s\"}"
                .formatted(skill, hash);
    }
}
