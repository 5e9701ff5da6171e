package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class MavenPublishTest extends EcosystemFixture {
    @Test
    void aPublishedPackageInstallsUnderItsOwnNameAndNeverChanges() {
        Host host = host("private");
        host.requireLogin("deployer", "secret");
        central.useAsCentral(MavenSettingsTest.SERVER.formatted("secret"));
        String repository = "acme::" + host.url();
        authored("deploy", "1.0.0", "stage", "rollback")
                .skill("publish", "--maven-repo", repository, "--dry-run")
                .ok();
        assertThat(host.requests()).isEmpty();

        authored("deploy", "1.0.0", "stage", "rollback")
                .skill("publish", "--maven-repo", repository)
                .ok()
                .says("`maven:acme:deploy:1.0.0`");
        authored("deploy", "1.1.0", "stage")
                .skill("publish", "--maven-repo", repository)
                .ok();
        SortedMap<String, String> published = sandbox.folder("private").snapshot();
        authored("deploy", "1.0.0", "other")
                .skill("publish", "--maven-repo", repository)
                .refused("version-exists");
        project.skill("install", "maven:acme:deploy:[1.0,1.1)", "--maven-repo", repository)
                .ok();

        assertThat(sandbox.folder("private").snapshot())
                .isEqualTo(published)
                .containsKeys(Stream.of("jar", "jar.sha1", "jar.md5", "jar.sha256", "jar.sha512", "pom", "pom.sha1")
                        .map(end -> "acme/deploy/1.0.0/deploy-1.0.0." + end)
                        .toArray(String[]::new));
        assertThat(project.installed()).containsExactly("rollback", "stage");
        assertThat(locked("@acme/deploy").get("license").string()).isEqualTo("MIT");
    }

    @Test
    void anUploadThatWasCutShortCanBeRepeated() {
        Folder author = authored("deploy", "1.0.0", "stage");
        author.skill(
                        "publish",
                        "--maven-repo",
                        host("remote").answer(".*\\.pom", 500, "").url())
                .exits(3);

        author.skill("publish", "--maven-repo", host("remote").url()).ok();

        assertThat(sandbox.folder("remote").read("acme/deploy/maven-metadata.xml"))
                .contains("<version>1.0.0</version>");
    }

    @Test
    void aJarMayDependOnAnotherAndATarballMayNot() {
        central.deploySkill("base", "1.0", "");
        Folder author = authored("deploy", "1.0.0", "stage")
                .addToManifest("\"dependencies\": {\"base\": \"maven:com.acme:base:1.0\"}");
        author.skill("pack").refused("unpublishable-dependency");

        author.skill("publish", "--maven-repo", central.folder().path().toString())
                .ok();
        project.skill("install", "maven:acme:deploy").ok();

        assertThat(central.folder().read("acme/deploy/1.0.0/deploy-1.0.0.pom"))
                .contains("<artifactId>base</artifactId>");
        assertThat(project.installed()).containsExactly("base", "stage");
    }
}
