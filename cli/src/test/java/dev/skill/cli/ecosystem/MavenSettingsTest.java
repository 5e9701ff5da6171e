package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.MavenRepository;
import dev.skill.cli.testing.Run;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;

final class MavenSettingsTest extends EcosystemFixture {
    /** A server with the id {@code acme}, given its password. */
    static final String SERVER = "<servers><server><id>acme</id><username>deployer</username><password>%s</password>"
            + "<configuration><httpHeaders><property><name>Private-Token</name><value>header-secret</value></property></httpHeaders></configuration></server></servers>";

    private static final String PROFILE =
            "<profiles><profile><id>work</id><repositories><repository><id>acme</id><url>%s</url></repository></repositories></profile></profiles>"
                    + "<activeProfiles><activeProfile>work</activeProfile></activeProfiles>";

    @Test
    void theRepositoryOnTheCommandLineIsSavedForTeammatesWithoutItsPassword() {
        Host host = privateRepository();
        project.skill(
                        "install",
                        "maven:com.acme:pdf",
                        "--maven-repo",
                        host.url().replace("//", "//deployer:secret@") + "/")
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
        other.requireLogin("deployer", "secret");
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
        new MavenRepository(sandbox.folder("proxied")).deploySkill("pdf", "1.0", "");
        central.useAsCentral("<proxies><proxy><id>p</id><protocol>http</protocol><host>127.0.0.1</host><port>"
                + proxy.port() + "</port></proxy></proxies>");

        project.skill("install", "maven:com.acme:pdf", "--maven-repo", direct.url())
                .ok();

        assertThat(direct.requests()).isEmpty();
        assertThat(proxy.requests()).allMatch(request -> request.target().startsWith(direct.url()));
    }

    private Host privateRepository() {
        new MavenRepository(sandbox.folder("private")).deploySkill("pdf", "1.0", "");
        Host host = host("private");
        host.requireLogin("deployer", "secret");
        return host;
    }
}
