package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.testing.Archives;
import dev.skill.cli.testing.Folder;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ClawHubTest extends EcosystemFixture {
    private static final String SKILL = "/api/v1/skills/pdf(\\?.*)?";
    private static final String DETAIL = """
            {"skill": {"slug": "pdf", "tags": {"latest": "1.2.0", "stable": "1.0.0"}}, "latestVersion": {"version": "1.2.0"}, "owner": {"handle": "acme"}%s}""";

    @Test
    void theLatestVersionInstallsAndIsSavedWithItsOwner() {
        published();

        project.skill("install", "clawhub:pdf").ok();

        assertThat(project.read("skill.json")).contains("\"pdf\": \"clawhub:acme/pdf@^1.2.0\"");
        assertThat(project.list(".agents/skills/pdf")).containsExactly("SKILL.md");
        assertThat(project.stored("pdf")).contains("1.2.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"~1.0", "stable"})
    void aVersionOnALaterPageIsFound(String selector) {
        published();

        project.write("skill.json", "{\"dependencies\": {\"pdf\": \"clawhub:acme/pdf@" + selector + "\"}}")
                .skill("install")
                .ok();

        assertThat(project.stored("pdf")).contains("1.0.0");
    }

    @Test
    void anAmbiguousSlugListsItsOwnersAndInstallsOnceOneIsNamed() {
        hub.answer("/api/v1/(?!.*ownerHandle=acme).*", 409, """
                {"code": "AMBIGUOUS_SKILL_SLUG", "matches": [{"ownerHandle": "acme"}, {"ownerHandle": "other"}]}""");
        published();

        project.skill("install", "clawhub:pdf").refused("ambiguous").says("clawhub:acme/pdf", "clawhub:other/pdf");
        project.skill("install", "clawhub:acme/pdf").ok();
        becomeFreshClone();
        project.skill("ci").ok();
    }

    @Test
    void anotherOwnersSkillOfThatSlugIsNotTaken() {
        published();

        project.skill("install", "clawhub:other/pdf").refused("not-found").says("belongs to `acme`");
    }

    @Test
    void aZipThatDiffersFromTheListedFilesIsRefused() {
        hub.answer(
                "/api/v1/skills/pdf/versions/1.2.0.*",
                200,
                "{\"version\": {\"files\": [{\"path\": \"SKILL.md\", \"sha256\": \"" + "0".repeat(64) + "\"}]}}");
        published();

        project.skill("install", "clawhub:pdf").refused("integrity");
    }

    @Test
    void malwareIsRefusedAndASuspicionIsPassedOn() {
        published();

        hub.answer(SKILL, 200, DETAIL.formatted(", \"moderation\": {\"isMalwareBlocked\": true}"));
        project.skill("install", "clawhub:pdf").refused("blocked");
        hub.answer(SKILL, 200, DETAIL.formatted(", \"moderation\": {\"isSuspicious\": true}"));
        project.skill("install", "clawhub:pdf").ok().says("flagged `clawhub:acme/pdf` as suspicious");
    }

    @Test
    void aDeletedVersionSaysSo() {
        hub.answer("/api/v1/download.*", 410, "Version not available");
        published();

        project.skill("install", "clawhub:pdf").refused("not-found").says("`clawhub:acme/pdf@1.2.0` was deleted");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHandOffIsLockedAtItsCommitAndRestoredWithoutClawHub(boolean versioned) {
        Folder repository =
                sandbox.github("acme/skills").withSkill("pdf", "First.").withSkill("other", "Not this.");
        String commit = repository.commit();
        repository.withSkill("pdf", "Second.").commit();
        hub.answer(
                "/api/v1/download.*",
                200,
                "{\"sourceRef\": \"public-github\", \"repo\": \"acme/skills\", \"commit\": \"" + commit
                        + "\", \"path\": \"skills/pdf\"}");
        published();
        if (!versioned) {
            hub.answer(SKILL, 200, "{\"latestVersion\": null, \"owner\": {\"handle\": \"acme\"}}");
        }

        project.skill("install", "clawhub:pdf").ok();
        hub.close();
        becomeFreshClone();
        project.skill("ci").ok();

        assertThat(locked("pdf").get("revision").string()).isEqualTo("github:acme/skills/skills/pdf#" + commit);
        assertThat(project.installed()).containsExactly("pdf");
        assertThat(project.stored("pdf")).contains("First.");
    }

    @Test
    void aHandOffToAnythingButAGitHubCommitIsRefused() {
        hub.answer(
                "/api/v1/download.*",
                200,
                "{\"sourceRef\": \"public-github\", \"repo\": \"acme/skills\", \"commit\": \"main\"}");
        published();

        project.skill("install", "clawhub:pdf").refused("invalid-spec");
    }

    @Test
    void whatClawHubAddsToAVersionLaterBreaksNoLock() {
        published();
        project.skill("install", "clawhub:pdf").ok();

        serve(Map.of(
                "SKILL.md",
                Folder.skillText("pdf", "1.2.0"),
                "_meta.json",
                "{\"ownerId\": 2}",
                "Skill-Card.md",
                "Scanned."));
        becomeFreshClone();
        project.skill("ci").ok();

        assertThat(project.list(".agents/skills/pdf")).containsExactly("SKILL.md");
        serve(Map.of("SKILL.md", Folder.skillText("pdf", "Other.")));
        becomeFreshClone();
        project.skill("ci").refused("integrity");
    }

    @Test
    void aLockThatPinsAnEarlierZipHoldsTheAuthorsFilesAlone() {
        published();
        project.skill("install", "clawhub:pdf").ok();
        String lock = project.read("skill.lock")
                .replace("\"lockfileVersion\": 2", "\"lockfileVersion\": 1")
                .replace(
                        locked("pdf").get("integrity").string(),
                        Digest.of(Digest.Algorithm.SHA512, new byte[1]).toString());
        project.write("skill.lock", lock);

        serve(Map.of("SKILL.md", Folder.skillText("pdf", "1.2.0"), "skill-card.md", "Scanned."));
        becomeFreshClone();
        project.skill("install").ok();
        project.delete(".agents").skill("ci", "--offline").ok();

        assertThat(project.read("skill.lock")).isEqualTo(lock);
        serve(Map.of("SKILL.md", Folder.skillText("pdf", "Other.")));
        becomeFreshClone();
        project.skill("ci").refused("integrity");
    }

    @Test
    void aLockThatPinsClawHubsCardLastsUntilTheCardIsReplacedAndAnUpdateMendsIt() {
        Map<String, String> carded = Map.of("SKILL.md", Folder.skillText("pdf", "1.2.0"), "skill-card.md", "Scanned.");
        Fingerprint files = Fingerprint.of(FileTree.ofTexts(carded));
        published();
        project.skill("install", "clawhub:pdf").ok();
        ObjectNode lock = ((ObjectNode) project.json("skill.lock").node()).put("lockfileVersion", 1);
        lock.withObject("/packages/pdf")
                .put(
                        "integrity",
                        Digest.of(Digest.Algorithm.SHA512, new byte[1]).toString());
        files.files()
                .forEach(lock.withObject("/packages/pdf/skills/pdf")
                        .put("hash", files.hash())
                        .withObject("/files")::put);
        project.write("skill.lock", Json.pretty(lock));
        serve(carded);
        becomeFreshClone();
        project.skill("ci").ok();

        serve(Map.of("SKILL.md", Folder.skillText("pdf", "1.2.0"), "skill-card.md", "Scanned again."));
        becomeFreshClone();
        project.skill("ci").refused("integrity").says("skill update pdf");
        project.skill("update", "pdf").ok();

        assertThat(project.list(".agents/skills/pdf")).containsExactly("SKILL.md");
    }

    @Test
    void aSearchRowFromSkillsShIsInstalledFromWhereItLives() {
        hub.answer("/api/v1/search.*", 200, """
                {"results": [{"source": "skills-sh", "slug": "pdf", "version": null, "ownerHandle": "org", "sourceIdentity": {"owner": "org", "repo": "skills", "host": null}},
                 {"source": "skills-sh", "slug": "pdf-b", "ownerHandle": "docs.example", "sourceIdentity": {"host": "docs.example"}},
                 {"source": "skills-sh", "slug": "pdf-c", "ownerHandle": "org"}]}""");

        assertThat(project.skill("search", "pdf", "--from", "clawhub", "--json")
                        .ok()
                        .rows("results", "spec"))
                .containsExactly("org/skills@pdf", "https://docs.example/.well-known/agent-skills/pdf-b");
    }

    private void serve(Map<String, String> files) {
        hub.answer("/api/v1/download.*version=1.2.0", 200, Archives.zip(files));
    }

    private void published() {
        hub.answer(SKILL, 200, DETAIL.formatted(""))
                .answer(
                        "/api/v1/skills/pdf/versions\\?cursor=a%2Bb.*",
                        200,
                        "{\"items\": [{\"version\": \"1.0.0\", \"createdAt\": 1730000000000}], \"nextCursor\": null}")
                .answer(
                        "/api/v1/skills/pdf/versions\\?.*",
                        200,
                        "{\"items\": [{\"version\": \"1.2.0\"}], \"nextCursor\": \"a+b\"}");
        for (String version : List.of("1.0.0", "1.2.0")) {
            hub.answer(
                    "/api/v1/download.*version=" + version,
                    200,
                    Archives.zip(Map.of("SKILL.md", Folder.skillText("pdf", version), "_meta.json", "{}")));
        }
    }
}
