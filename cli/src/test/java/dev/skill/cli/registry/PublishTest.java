package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PublishTest extends NpmFixture {
    @BeforeEach
    void haveAToken() {
        logIn();
    }

    @Test
    void aNewSkillIsPublishedInstalledAndUpdated() {
        Folder work = sandbox.folder("work");
        work.skill("new", "@acme/deploy", "-d", "Deploys: to \"staging\". Use when shipping.")
                .ok();
        work.skill("new", "deploy").refused("exists");
        work.skill("new", "Bad Name").refused("invalid-name").says("bad-name");
        work.in("deploy").write("scripts/run.sh", "echo hi\n").executable("scripts/run.sh");
        work.skill("publish", "deploy").ok().says("Published @acme/deploy@0.1.0");

        project.skill("install", "@acme/deploy").ok();
        assertThat(project.in(".agents/skills/deploy").snapshot())
                .isEqualTo(work.in("deploy").snapshot().tailMap("S").headMap("skill.json"));
        assertThat(work.in("deploy").skill("version", "patch").ok().out()).isEqualTo("0.1.1\n");
        work.skill("publish", "deploy").ok();
        project.skill("update").ok();
        assertThat(project.packages()).containsExactly("@acme/deploy 0.1.1");
        project.skill("verify").ok();
    }

    @Test
    void theMetadataHasEverythingForUsAndOnlyWhatNpmCanInstallForNpm() {
        authored("a", "1.0.0").write("skill.json", """
                {"dependencies": {"@builtin/lint-typescript": "^1", "b": {"source": "^2", "skills": ["one"]}, "alias": "npm:c@^3"},
                 "peerDependencies": {"d": {"source": "^4", "optional": true}},
                 "devDependencies": {"e": "file:../e"}, "registries": {"@other": "https://registry.invalid"}}
                """).skill("publish").ok();
        JsonValue version = registry.packument("a").get("versions").get("1.0.0");
        assertThat(version.get("keywords").strings()).containsExactly("agent-skill");
        assertThat(version.get("dependencies").stringMap()).isEqualTo(Map.of("b", "^2", "alias", "npm:c@^3"));
        assertThat(version.get("peerDependenciesMeta").get("d").get("optional").bool(false))
                .isTrue();
        assertThat(Json.compact(project.skill("info", "a", "--json")
                        .ok()
                        .json()
                        .get("dependencies")
                        .node()))
                .isEqualTo(Json.compact(version.get("skill").get("dependencies").node()))
                .contains("@builtin/lint-typescript", "\"one\"")
                .doesNotContain("file:");
    }

    @Test
    void packWritesTheBytesThatPublishSendsAndADryRunSendsNothing() {
        Folder folder = authored("a", "1.0.0");
        assertThat(folder.skill("pack").ok().out()).isEqualTo("a-1.0.0.tgz\n");
        folder.skill("publish", "--dry-run").ok().says("skills/a/SKILL.md", "nothing was sent");
        assertThat(registry.requests()).isEmpty();
        folder.skill("publish").ok();
        assertThat(registry.tarball("a", "1.0.0")).isEqualTo(folder.bytes("a-1.0.0.tgz"));
    }

    @Test
    void aBreachOfTheSpecificationIsRefusedAndAnAgentsOwnKeysAreNot() {
        Folder folder = sandbox.folder("checkout");
        folder.write("SKILL.md", "---\nname: My Skill\ndescription: Use when testing.\nversion: 1.0.0\n---\nSteps.\n")
                .skill("publish")
                .refused("findings");
        assertThat(registry.requests()).isEmpty();
        folder.write(
                        "SKILL.md",
                        "---\r\nname: mine\r\ndescription: Use when testing.\r\nversion: 1.0.0\r\nargument-hint: a file\r\n---\r\nSteps.\r\n")
                .skill("publish")
                .ok();
        assertThat(registry.versions("mine")).containsExactly("1.0.0");
    }

    @Test
    void anotherFoldersOwnFilesSayWhereItIsPublished() {
        TestRegistry own = startRegistry();
        sandbox.home().write(".npmrc", place(own) + ":_authToken=" + own.token());
        authored("a", "1.0.0")
                .write("skill.json", "{\"name\": \"@acme/a\", \"registries\": {\"@acme\": \"" + own.url() + "\"}}");
        project.skill("publish", "../a").ok();
        assertThat(own.versions("@acme/a")).containsExactly("1.0.0");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void aSiteIsAnotherDestinationAndADryRunNeedsNone() {
        sandbox.unset("SKILL_REGISTRY");
        authored("a", "1.0.0").skill("publish", "--dry-run").ok();
        project.skill("publish", "../a", "--site", "public", "--tag", "next").exits(2);
        project.skill("publish", "../a", "--site", "public").ok();
        assertThat(project.exists("public/.well-known/agent-skills/index.json")).isTrue();
    }

    @Test
    void aPublishedVersionIsNeverReplaced() {
        Folder folder = authored("a", "1.0.0");
        folder.skill("publish").ok();
        folder.skill("publish").refused("version-exists").says("the same bytes");
        folder.write("more.md", "more")
                .skill("publish")
                .refused("version-exists")
                .says("other content");
    }

    @Test
    void latestMovesNeitherToAPrereleaseNorBackwardsUnlessAsked() {
        for (String version : List.of("2.0.0", "3.0.0-beta.1", "1.4.1")) {
            authored("a", version).skill("publish").ok();
        }
        assertThat(tags("a")).isEqualTo(Map.of("latest", "2.0.0", "next", "3.0.0-beta.1", "release-1.4", "1.4.1"));
        authored("a", "1.5.0").skill("publish", "--tag", "v1").refused("invalid-tag");
        authored("a", "1.5.0").skill("publish", "--tag", "latest").ok();
        assertThat(tags("a")).containsEntry("latest", "1.5.0");
    }

    @Test
    void aOneTimePasswordIsAskedForOnlyOnATerminal() {
        registry.requireOtp(TestRegistry.LOCAL_USER, "123456");
        authored("a", "1.0.0").skill("publish").refused("otp").says("--otp");
        authored("a", "1.0.0")
                .skill("publish", "--otp", "000000")
                .refused("otp")
                .says("did not accept");
        authored("a", "1.0.0").skill("publish", "--otp", "123456").ok();
        authored("a", "1.0.1").skillOnTerminal("123456\n", "publish").ok();
        assertThat(registry.versions("a")).containsExactly("1.0.0", "1.0.1");
    }

    @Test
    void aStrangerOrAPrivatePackageCannotPublish() {
        registry.add(Seed.of("theirs", "1.0.0").ownedBy("someone"));
        authored("theirs", "2.0.0").skill("publish").refused("unauthorized");
        authored("a", "1.0.0")
                .write("skill.json", "{\"private\": true}")
                .skill("publish")
                .refused("private");
    }

    @Test
    void withoutALoginNothingIsSent() {
        sandbox.unset("SKILL_TOKEN");
        authored("b", "1.0.0").skill("publish").refused("unauthorized").says("not logged in", "skill login");
        assertThat(requests(registry)).isEmpty();
    }

    @Test
    void aSkillSavedAsUtf16IsPublishedAsACleanOneIs() {
        String text = "---\nname: wide\ndescription: Use when testing.\nversion: 1.0.0\n---\nBody\n";
        Folder folder = sandbox.folder("wide");

        String clean = folder.write("SKILL.md", text)
                .skill("publish", "--dry-run", "--json")
                .ok()
                .out();
        assertThat(folder.write("SKILL.md", text.getBytes(Charset.forName("UTF-16")))
                        .skill("publish", "--dry-run", "--json")
                        .ok()
                        .out())
                .isEqualTo(clean);
    }

    @Test
    void aScaffoldIsAdvisedOnlyOfWhatItLacks() {
        project.skill("new", "@acme/fresh", "-d", "Reviews a change. Use when asked for a review.")
                .ok();
        assertThat(project.skill("lint", "fresh", "--json")
                        .ok()
                        .json()
                        .get("findings")
                        .items())
                .map(finding -> finding.get("message").string())
                .containsExactly("the package has no `license`");
    }
}
