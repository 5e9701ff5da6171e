package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.Run;
import dev.skill.client.npm.NpmClient;
import dev.skill.core.Limits;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.ArchiveReader;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Spool;
import dev.skill.testregistry.Seed;
import java.io.OutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HostedRegistryTest extends NpmFixture {
    private static final String IDENTITY = "header.claims.signature";

    @BeforeEach
    void beStrict() {
        registry.behaveAsHosted();
        registry.trustPublisher(IDENTITY, "@acme/review");
    }

    @Test
    void aGitHubJobPublishesWithItsIdentityAndNoSecret() {
        Host github = host("github").answer(".*", 200, "{\"value\": \"" + IDENTITY + "\"}");
        sandbox.set("GITHUB_ACTIONS", "true");
        review().skill("publish").refused("unauthorized").says("id-token: write");
        sandbox.set("ACTIONS_ID_TOKEN_REQUEST_URL", github.url() + "/token?api-version=2.0")
                .set("ACTIONS_ID_TOKEN_REQUEST_TOKEN", "of-the-runner");
        registry.requireLogin();

        Run run = review().skill("publish", "--verbose").ok().says("this job's identity");

        assertThat(run.err()).doesNotContain(IDENTITY, "of-the-runner");
        assertThat(github.requests())
                .containsExactly(new Host.Request(
                        "GET", "/token?api-version=2.0&audience=npm%3A127.0.0.1", "Bearer of-the-runner", ""));
        assertThat(registry.versions("@acme/review")).containsExactly("1.0.0");
    }

    @Test
    void theIdentityNeverGoesToARegistryThatOnlyTheProjectNames() {
        sandbox.set("GITLAB_CI", "true").set("NPM_ID_TOKEN", IDENTITY).unset("SKILL_REGISTRY");
        Folder folder = review().write(".npmrc", "registry=" + registry.url());

        folder.skill("publish").refused("unauthorized").says("a registry that you name");

        assertThat(registry.requests()).isEmpty();
        folder.skill("publish", "--registry", registry.url()).ok();
    }

    @Test
    void anIdentityThatIsRefusedLeavesAStoredToken() {
        sandbox.set("GITLAB_CI", "true").set("NPM_ID_TOKEN", "someone.else.entirely");
        review().skill("publish").refused("unauthorized").says("no trusted publisher of `@acme/review`");

        logIn();

        review().skill("publish").ok();
    }

    @Test
    void aDeprecationNamesItsCommand() {
        logIn();
        review().skill("publish").ok();

        project.skill("deprecate", "@acme/review", "Gone.").ok();

        assertThat(registry.requests())
                .allMatch(request -> request.header("npm-command").isPresent());
        project.skill("install", "@acme/review").ok().says("is deprecated: Gone.");
    }

    @Test
    void theRegistrysOwnWordsAreShown() {
        sandbox.set("SKILL_TOKEN", "a-dead-token");
        review().skill("publish").refused("not-found").says("the registry says: This token has expired");

        Host artifactory = host("artifactory")
                .answer(".*", 400, "{\"errors\": [{\"status\": 400, \"message\": \"Blacked out\"}]}");
        project.skill("info", "review", "--registry", artifactory.url())
                .refused("rejected")
                .says("400: Blacked out");
    }

    @Test
    void aLongSearchIsCutToWhatTheRegistryTakes() {
        String words = "reviews every change for faults before anyone merges it into the main branch";
        registry.add(Seed.of("review", "1.0.0").field("description", words));

        assertThat(project.skill("search", words, "--from", "npm", "--json")
                        .ok()
                        .rows("results", "name"))
                .containsExactly("review");
    }

    @Test
    void downloadCountsComeFromTheApiHostWithoutCredentials() {
        Host proxy = host("proxy")
                .answer("http://api\\.invalid/downloads/point/last-week/review", 200, "{\"downloads\": 7}");
        logIn();
        configure("allowHttp", "true");
        sandbox.set("HTTP_PROXY", proxy.url()).set("SKILL_REGISTRY", "http://registry.invalid");
        NpmClient client = closing(project.session(OutputStream.nullOutputStream()))
                .sources()
                .npm();
        PackageName name = new PackageName("review");

        assertThat(client.services(client.registryOf(name)).weeklyDownloads(name))
                .contains(7L);
        assertThat(proxy.requests().get(1).authorization()).isEmpty();
    }

    @Test
    void theTemplateIsNotPublishedNorAProjectsOwnSettings() {
        logIn();
        project.skill("new", "fresh").ok();
        project.skill("publish", "fresh").refused("template");

        review().addToManifest("\"accepted\": [], \"checkSettings\": {}")
                .skill("publish")
                .ok();

        FileTree packed = ArchiveReader.read(
                sandbox.home()
                        .write("a.tgz", registry.tarball("@acme/review", "1.0.0"))
                        .path()
                        .resolve("a.tgz"),
                "a.tgz",
                Limits.STANDARD,
                closing(new Spool()));
        assertThat(packed.content("package/skill.json").orElseThrow().text())
                .doesNotContain("accepted", "checkSettings");
    }

    private Folder review() {
        return authored("review", "1.0.0").write("skill.json", "{\"name\": \"@acme/review\"}");
    }
}
