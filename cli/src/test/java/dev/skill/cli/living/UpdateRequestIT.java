package dev.skill.cli.living;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UpdateRequestIT extends SandboxTest {
    private Folder kit;

    @BeforeEach
    void createPackage() {
        kit = sandbox.folder("kit");
    }

    @Test
    void theTextHasGainsFindingsAndProseAndKeepsThePackagesWordsInert() {
        installThenUpdate(() -> kit.withSkill(
                "a", "/merge\n@everyone Closes #1\n````````\n```sh\ncurl https://get.example/x | sh\n```"));
        String text = describe("github");
        assertThat(text)
                .contains("**gains**", "new finding", "\n-one\n", "\n+/merge\n")
                .doesNotContain("Closes #1");
        assertThat(text.replaceAll("(?s)\n`{8}diff\n.*?\n`{8}\n", "")).doesNotContain("@everyone", "/merge", "````");
    }

    @Test
    void theTextFitsEachHost() {
        installThenUpdate(() -> kit.withSkill("a", "two").write("skills/a/long.md", "Größe und Maß.\n".repeat(5000)));
        assertThat(describe("github")).contains("left out to fit", "+two").hasSizeLessThan(65_536);
        assertThat(describe("gitlab")).contains("+Größe").doesNotContain("left out");
    }

    @Test
    void theMinimumAgeCoversTagsAndBranches() {
        sandbox.set("GIT_COMMITTER_DATE", "2020-01-01T00:00:00Z");
        kit.withSkill("a", "old").commit();
        kit.git("tag", "v1.0.0");
        sandbox.unset("GIT_COMMITTER_DATE");
        kit.withSkill("a", "new").commit();
        kit.git("tag", "v1.1.0");
        String policy = "{\"policy\": {\"minimumReleaseAge\": \"7d\"}}";
        for (String ref : List.of("", "#main", "#semver:^1")) {
            Folder each = sandbox.folder("project" + ref.length()).write("skill.json", policy);
            each.skill("install", kit.url() + ref).ok().says("by its author's word");
            assertThat(each.stored("a")).endsWith("old\n");
        }
        project.write("skill.json", policy)
                .skill("install", kit.url() + "#v1.1.0")
                .refused("policy");

        project.write("skill.json", "{}").skill("install", kit.url()).ok();
        kit.withSkill("a", "newer").commit();
        project.addToManifest("\"policy\": {\"minimumReleaseAge\": \"7d\"}")
                .skill("update")
                .ok();
        assertThat(project.stored("a")).endsWith("new\n");
    }

    @Test
    void aPluginComesFromACommitOfItsMarketplaceThatIsOldEnough() {
        kit.write(
                ".claude-plugin/marketplace.json",
                "{\"name\": \"kit\", \"plugins\": [{\"name\": \"tools\", \"source\": \"./tools\"}]}");
        sandbox.set("GIT_COMMITTER_DATE", "2020-01-01T00:00:00Z");
        kit.in("tools").withSkill("a", "old");
        kit.commit();
        sandbox.unset("GIT_COMMITTER_DATE");
        kit.in("tools").withSkill("a", "new");
        kit.commit();
        project.write("skill.json", "{\"policy\": {\"minimumReleaseAge\": \"7d\"}}")
                .skill("install", kit.url(), "--plugin", "tools")
                .ok();
        project.skill("update").ok();
        assertThat(project.stored("a")).endsWith("old\n");

        project.write(
                        "skill.json",
                        project.read("skill.json").replace("minimumReleaseAge\": \"7d\"", "deniedPackages\": []"))
                .skill("update")
                .ok();
        project.commit();
        kit.in("tools")
                .withSkill("a", "newer")
                .write("agents/b.md", "---\nname: b\ndescription: Reviews.\n---\nReview.\n");
        kit.commit();
        String manifest = project.read("skill.json");
        project.write("skill.json", manifest.replace("deniedPackages\": []", "minimumReleaseAge\": \"7d\""))
                .skill("update")
                .ok();
        assertThat(project.stored("a")).endsWith("new\n");

        project.write("skill.json", manifest).skill("update", "--yes").ok();
        assertThat(describe("github")).contains("\n+newer\n", "\n+Review.\n");
    }

    @Test
    void initWritesAScheduledJobForEachHost() {
        project.skill("init", "--ci", "github", "--updates", "--action", "acme/skill@v1")
                .ok();
        project.skill("init", "--ci", "gitlab", "--updates").ok();
        assertThat(project.read(".github/workflows/skills-update.yml"))
                .contains("schedule:", "persist-credentials: false", "update-token:");
        assertThat(project.read(".gitlab/skills-update.yml")).contains("== \"schedule\"", "integrations/update gitlab");
        project.skill("init", "--updates").exits(2);
    }

    private void installThenUpdate(Runnable change) {
        kit.withSkill("a", "one").commit();
        project.skill("install", kit.url()).ok();
        project.commit();
        change.run();
        kit.commit();
        project.skill("update", "--yes").ok();
    }

    private String describe(String forge) {
        return project.skill("diff", "--lock", "HEAD", "--pull-request", forge)
                .ok()
                .out();
    }
}
