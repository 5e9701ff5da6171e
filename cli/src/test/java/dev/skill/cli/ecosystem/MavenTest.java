package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Archives;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.MavenRepository;
import dev.skill.cli.testing.Run;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;

final class MavenTest extends EcosystemFixture {
    private static final String SERVER = "<servers><server><id>acme</id><username>ann</username><password>%s</password>"
            + "<configuration><httpHeaders><property><name>Private-Token</name><value>header-secret</value></property></httpHeaders></configuration></server></servers>";
    private static final String PROFILE =
            "<profiles><profile><id>work</id><repositories><repository><id>acme</id><url>%s</url></repository></repositories></profile></profiles>"
                    + "<activeProfiles><activeProfile>work</activeProfile></activeProfiles>";

    @ParameterizedTest
    @ValueSource(strings = {"META-INF/skills", "META-INF/resources/skills"})
    void aSkillsJarInstallsAtItsNewestDateWithItsScriptsExecutable(String layout) {
        for (String version : List.of("2026_02_23-dba3310", "2025_11_02-fa00001")) {
            central.deploy(
                    "org__repo__pdf",
                    version,
                    "",
                    Map.of(
                            layout + "/org/repo/pdf/SKILL.md",
                            Folder.skillText("pdf", version),
                            layout + "/org/repo/pdf/run.py",
                            "#!/usr/bin/env python3\n"));
        }

        project.skill("install", "maven:com.acme:org__repo__pdf").ok();

        assertThat(project.read("skill.json")).contains("maven:com.acme:org__repo__pdf:2026_02_23-dba3310");
        assertThat(project.stored("pdf")).contains("2026_02_23-dba3310");
        assertThat(project.path().resolve(".agents/skills/pdf/run.py")).isExecutable();
        assertThat(project.list(".agents/skills/pdf")).containsExactly("SKILL.md", "run.py");
        project.skill("verify").ok();
    }

    @Test
    void skillJarsInAPomAreInstalledAndJavaLibrariesAreNot() {
        central.deploySkill("base", "1.0", "");
        central.deploySkill("base", "1.1", "");
        central.deploySkill("tested", "1.0", "");
        central.deploy("library", "3.0", needs("tested", "1.0"), Map.of("com/acme/A.class", "x"));
        central.deploySkill(
                "top",
                "1.0",
                "<properties><v>1.0</v></properties><dependencies>" + dependency("base", "${v}", "")
                        + dependency("library", "3.0", "") + dependency("tested", "1.0", "<scope>test</scope>")
                        + dependency("gone", "1.0", "") + "</dependencies>");

        project.skill("install", "maven:com.acme:top").ok().says("`maven:com.acme:gone:1.0`, which no repository has");

        assertThat(project.installed()).containsExactly("base", "top");
        assertThat(project.stored("base")).contains("base 1.0");
    }

    @Test
    void twoPomsThatWishForDifferentVersionsGetTheNewer() {
        List.of("1.0", "1.1", "1.2").forEach(version -> central.deploySkill("base", version, ""));
        central.deploySkill("left", "1.0", needs("base", "1.0"));
        central.deploySkill("right", "1.0", needs("base", "1.1"));

        project.skill("install", "maven:com.acme:left", "maven:com.acme:right").ok();

        assertThat(project.stored("base")).contains("base 1.1");
    }

    @Test
    void theSolverGoesBackToAnOlderJarWhenRangesConflict() {
        central.deploySkill("c", "1", "");
        central.deploySkill("c", "2", "");
        central.deploySkill("a", "1.0", needs("c", "[1]"));
        central.deploySkill("a", "1.1", needs("c", "[2]"));
        central.deploySkill("b", "1.0", needs("c", "[1]"));

        project.skill("install", "maven:com.acme:a:[1,2)", "maven:com.acme:b").ok();

        assertThat(project.stored("a")).contains("a 1.0");
    }

    @Test
    void aLibrarysOwnSkillsInstallWithoutItsDependenciesBeingFetched() {
        Host host = host("remote");
        new MavenRepository(sandbox.folder("remote"))
                .deploy(
                        "library",
                        "1.0",
                        needs("other", "1.0").replace("com.acme", "org.other"),
                        Map.of(
                                "com/acme/A.class",
                                "x",
                                "META-INF/skills/using/SKILL.md",
                                Folder.skillText("using", "Use it.")));

        project.skill("install", "maven:com.acme:library:1.0", "--maven-repo", host.url())
                .ok();

        assertThat(project.installed()).containsExactly("using");
        assertThat(host.requests()).noneMatch(request -> request.target().contains("other"));
    }

    @Test
    void aSnapshotIsLockedAtItsBuild() {
        Folder folder = sandbox.folder("snapshots/com/acme/pdf/1.0-SNAPSHOT");
        project.write(
                "skill.json",
                "{\"registries\": {\"maven\": \"../snapshots\"}, \"dependencies\": {\"pdf\": \"maven:com.acme:pdf:1.0-SNAPSHOT\"}}");
        for (int build = 1; build <= 2; build++) {
            folder.write(
                            "pdf-1.0-20260101.120000-" + build + ".jar",
                            Archives.zip(
                                    Map.of("META-INF/skills/pdf/SKILL.md", Folder.skillText("pdf", "build " + build))))
                    .write(
                            "maven-metadata.xml",
                            "<metadata><versioning><snapshot><timestamp>20260101.120000</timestamp><buildNumber>"
                                    + build
                                    + "</buildNumber></snapshot><lastUpdated>20260101120000</lastUpdated></versioning></metadata>");
            becomeFreshClone();
            project.skill("install").ok();
            assertThat(project.stored("pdf")).contains("build 1");
        }

        project.skill("update", "--yes").ok();

        assertThat(project.stored("pdf")).contains("build 2");
    }

    @Test
    void aJarThatFailsItsChecksumIsRefused() {
        central.deploySkill("pdf", "1.0", "");
        sandbox.folder("central").write("com/acme/pdf/1.0/pdf-1.0.jar.sha1", "0".repeat(40));

        project.skill("install", "maven:com.acme:pdf:1.0").refused("integrity");

        assertThat(project.list(".")).isEmpty();
    }

    @Test
    void aRepositoryThatFailsIsNotPassedOverForALaterOne() {
        central.deploySkill("pdf", "1.0", "");

        project.skill(
                        "install",
                        "maven:com.acme:pdf",
                        "--maven-repo",
                        host("down").answer(".*", 500, "").url())
                .exits(3)
                .says("it answered 500");
    }

    @Test
    void aMissingJarOrVersionSaysWhereItWasLookedFor() {
        central.deploySkill("pdf", "1.0", "");

        project.skill("install", "maven:com.acme:nothing").refused("not-found").says("asked file:", "registries.maven");
        project.skill("install", "maven:com.acme:pdf:2.0").refused("no-version");
    }

    @Test
    void theRepositoryOnTheCommandLineIsSavedForTeammatesWithoutItsPassword() {
        Host host = host("remote");
        host.requireLogin("ann", "secret");
        new MavenRepository(sandbox.folder("remote"))
                .deploy("pdf", "1.0", "", Map.of("META-INF/skills/pdf/SKILL.md", Folder.skillText("pdf", "Read it.")));
        project.skill(
                        "install",
                        "maven:com.acme:pdf",
                        "--maven-repo",
                        host.url().replace("//", "//ann:secret@") + "/")
                .ok();

        assertThat(project.json("skill.json").get("registries").get("maven").string())
                .isEqualTo(host.url());
        assertThat(project.read("skill.lock")).doesNotContain("127.0.0.1");
        becomeFreshClone();
        project.skill("ci").refused("unauthorized").says("the id `127.0.0.1:" + host.port() + "`");
        central.useAsCentral(SERVER.formatted("secret").replace("acme", "127.0.0.1:" + host.port()));
        project.skill("ci").ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
    void settingsGiveRepositoriesAndCredentialsInAnyEncoding(String encoding) {
        Host host = privateRepository();
        sandbox.set("ACME_PASSWORD", "secret");
        central.useAsCentral(SERVER.formatted("${env.ACME_PASSWORD}") + PROFILE.formatted(host.url()));
        String text = (encoding.equals("UTF-8") ? "\uFEFF" : "") + "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n"
                + sandbox.home().read(".m2/settings.xml");
        sandbox.home().write(".m2/settings.xml", text.getBytes(Charset.forName(encoding)));

        project.skill("install", "maven:com.acme:pdf").ok();

        assertThat(host.requests()).allMatch(request -> request.token().equals("header-secret"));
    }

    @Test
    void anEncryptedPasswordIsDecrypted() throws Exception {
        DefaultPlexusCipher cipher = new DefaultPlexusCipher();
        sandbox.home()
                .write(
                        ".m2/settings-security.xml",
                        "<settingsSecurity><master>" + cipher.encryptAndDecorate("master", "settings.security")
                                + "</master></settingsSecurity>");
        central.useAsCentral(SERVER.formatted(cipher.encryptAndDecorate("secret", "master"))
                + PROFILE.formatted(privateRepository().url()));

        project.skill("install", "maven:com.acme:pdf").ok();
    }

    @Test
    void brokenSettingsAreNamedWithoutQuotingThem() {
        sandbox.home()
                .write(
                        ".m2/settings.xml",
                        "<settings>\n<servers><server><password>hunter22</server></servers></settings>");

        Run run = project.skill("install", "maven:com.acme:pdf")
                .refused("invalid-config")
                .says("settings.xml`: it is not well-formed XML at line 2");

        assertThat(run.err()).doesNotContain("hunter22");
    }

    @Test
    void neitherAManifestNorAPomCanSendTheUsersCredentialsElsewhere() {
        Host other = host("other");
        other.requireLogin("ann", "secret");
        central.useAsCentral(SERVER.formatted("secret")
                + PROFILE.formatted(privateRepository().url()));
        new MavenRepository(sandbox.folder("private"))
                .deploy(
                        "child",
                        "1.0",
                        "<parent><groupId>com.acme</groupId><artifactId>parent</artifactId><version>1</version></parent>"
                                + "<repositories><repository><id>acme</id><url>" + other.url()
                                + "</url></repository></repositories>",
                        Map.of("META-INF/skills/child/SKILL.md", Folder.skillText("child", "Hello.")));

        project.skill("install", "maven:com.acme:child").refused("invalid-pom");
        assertThat(other.requests()).isEmpty();
        project.write("skill.json", "{\"registries\": {\"maven\": \"acme::" + other.url() + "\"}}")
                .skill("install", "maven:com.acme:pdf")
                .refused("invalid-field");
        project.write("skill.json", "{\"registries\": {\"maven\": \"" + other.url() + "\"}}")
                .skill("install", "maven:com.acme:pdf")
                .refused("unauthorized");

        assertThat(other.requests())
                .isNotEmpty()
                .allMatch(request ->
                        request.authorization().isEmpty() && request.token().isEmpty());
    }

    @Test
    void aProxyInTheSettingsCarriesTheRequests() {
        Host proxy = host("proxied");
        Host direct = host("direct");
        new MavenRepository(sandbox.folder("proxied"))
                .deploy("pdf", "1.0", "", Map.of("META-INF/skills/pdf/SKILL.md", Folder.skillText("pdf", "Read it.")));
        central.useAsCentral("<proxies><proxy><id>p</id><protocol>http</protocol><host>127.0.0.1</host><port>"
                + proxy.port() + "</port></proxy></proxies>");

        project.skill("install", "maven:com.acme:pdf", "--maven-repo", direct.url())
                .ok();

        assertThat(direct.requests()).isEmpty();
        assertThat(proxy.requests()).allMatch(request -> request.target().startsWith(direct.url()));
    }

    @Test
    void aPublishedPackageInstallsUnderItsOwnNameAndNeverChanges() {
        Host host = host("private");
        host.requireLogin("ann", "secret");
        central.useAsCentral(SERVER.formatted("secret"));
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
                .refused("already-published");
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

    private Host privateRepository() {
        new MavenRepository(sandbox.folder("private"))
                .deploy("pdf", "1.0", "", Map.of("META-INF/skills/pdf/SKILL.md", Folder.skillText("pdf", "Read it.")));
        Host host = host("private");
        host.requireLogin("ann", "secret");
        return host;
    }

    private static String needs(String artifact, String version) {
        return "<dependencies>" + dependency(artifact, version, "") + "</dependencies>";
    }

    private static String dependency(String artifact, String version, String more) {
        return "<dependency><groupId>com.acme</groupId><artifactId>%s</artifactId><version>%s</version>%s</dependency>"
                .formatted(artifact, version, more);
    }
}
