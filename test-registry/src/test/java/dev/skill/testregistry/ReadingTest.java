package dev.skill.testregistry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.json.JsonValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest extends RegistryFixture {
    private static final String BULK = "-/npm/v1/security/advisories/bulk";

    @Test
    void theAbbreviatedFormDropsAllThatInstallingDoesNotNeed() {
        registry.add(Seed.of("a", "1.0.0")
                .field("skill", "custom")
                .dependsOn("b", "^1")
                .publishedAt(Instant.parse("2020-01-02T03:04:05Z")));

        JsonValue full = anyone.get("a").json();
        JsonValue brief = anyone.with("Accept", "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8")
                .get("a")
                .json();

        assertThat(full.get("time").get("1.0.0").string()).isEqualTo("2020-01-02T03:04:05.000Z");
        assertThat(full.get("versions").get("1.0.0").fields()).containsKeys("skill", "keywords");
        assertThat(brief.fields()).containsOnlyKeys("name", "modified", "dist-tags", "versions");
        assertThat(brief.get("versions").get("1.0.0").fields())
                .containsOnlyKeys("name", "version", "dist", "dependencies");
    }

    @Test
    void anEtagHoldsUntilThePackageChanges() {
        registry.add(Seed.of("a", "1.0.0"));
        Client returning = anyone.with("If-None-Match", anyone.get("a").header("ETag"));

        assertThat(returning.get("a").status()).isEqualTo(304);
        registry.deprecate("a", "1.0.0", "old");
        assertThat(returning.get("a").status()).isEqualTo(200);
    }

    @Test
    void searchRanksNamesFirstAndFiltersByKeyword() {
        registry.add(
                Seed.of("about", "1.0.0").field("description", "Reads PDF files"),
                Seed.of("pdf-tools", "1.0.0"),
                Seed.of("@s/pdf", "1.0.0"),
                Seed.of("pdf-library", "1.0.0").keywords(),
                Seed.of("other", "1.0.0"));

        assertThat(found("text=pdf+keywords:agent-skill")).containsExactly("@s/pdf", "pdf-tools", "about");
        assertThat(found("text=PDF&from=1&size=2")).containsExactly("pdf-library", "pdf-tools");
        assertThat(anyone.get("-/v1/search?text=pdf&size=-1").status()).isEqualTo(400);
    }

    @Test
    void aSignatureVerifiesWithThePublishedKey() throws GeneralSecurityException {
        registry.add(Seed.of("a", "1.0.0"));
        JsonValue dist = anyone.get("a/1.0.0").json().get("dist");
        JsonValue signature = dist.get("signatures").items().get(0);
        JsonValue key = anyone.get("-/npm/v1/keys").json().get("keys").items().get(0);

        Signature verifier = Signature.getInstance("SHA256withECDSA");
        verifier.initVerify(KeyFactory.getInstance("EC")
                .generatePublic(new X509EncodedKeySpec(
                        Base64.getDecoder().decode(key.get("key").string()))));
        verifier.update(("a@1.0.0:" + dist.get("integrity").string()).getBytes(UTF_8));

        assertThat(verifier.verify(
                        Base64.getDecoder().decode(signature.get("sig").string())))
                .isTrue();
        assertThat(signature.get("keyid").string()).isEqualTo(key.get("keyid").string());
    }

    @Test
    void advisoriesAreGivenOnlyForAffectedVersions() throws IOException {
        registry.addAdvisory("a", "<2", "high", "Leaks tokens");
        registry.addAdvisory("b", "<2", "low", "Noisy");

        JsonValue found = anyone.with("Content-Encoding", "gzip")
                .send("POST", BULK, gzip("{\"a\":[\"1.5.0-rc.1\"],\"b\":[\"2.0.0\"],\"c\":[\"1.0.0\"]}"))
                .json();

        assertThat(found.fields()).containsOnlyKeys("a");
        assertThat(found.get("a").items().get(0).get("title").string()).isEqualTo("Leaks tokens");
    }

    @Test
    void aBodyThatInflatesPastTheLimitIsRefused() throws IOException {
        assertThat(anyone.with("Content-Encoding", "gzip")
                        .send("POST", BULK, gzip(" ".repeat(2 << 20)))
                        .status())
                .isEqualTo(413);
    }

    @ParameterizedTest
    @ValueSource(strings = {"accounts.json", "a/-/..%2f..%2faccounts.json", "a/-/a-..%2f..%2ftoken.tgz", "..%2ftoken"})
    void noPathReachesTheRegistrysOwnFiles(String path) {
        registry.add(Seed.of("a", "1.0.0")).tokenFile();
        assertThat(anyone.get(path).status()).isIn(400, 404);
    }

    private List<String> found(String query) {
        return anyone.get("-/v1/search?" + query).json().get("objects").items().stream()
                .map(hit -> hit.get("package").get("name").string())
                .toList();
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
