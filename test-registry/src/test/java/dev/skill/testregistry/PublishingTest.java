package dev.skill.testregistry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.Digest;
import dev.skill.core.Parallel;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishingTest extends RegistryFixture {
    @Test
    void aPublishedVersionIsServedFromTheRegistrysOwnUrl() {
        assertThat(anyone.as("author").publish("@s/a", "1.0.0").status()).isEqualTo(201);

        for (String path : List.of("@s%2fa", "@s%2Fa", "@s/a", "%40s%2fa")) {
            JsonValue dist =
                    anyone.get(path).json().get("versions").get("1.0.0").get("dist");
            assertThat(dist.get("tarball").string()).isEqualTo(registry.url() + "@s/a/-/a-1.0.0.tgz");
            assertThat(Digest.of(
                            Digest.Algorithm.SHA512,
                            anyone.get(dist.get("tarball").string()).bytes()))
                    .hasToString(dist.get("integrity").string());
        }
    }

    @Test
    void onlyAnOwnerMayChangeAPackage() {
        anyone.as("author").publish("a", "1.0.0");
        Client stranger = anyone.as("stranger");

        assertThat(anyone.publish("a", "2.0.0").status()).isEqualTo(401);
        assertThat(stranger.publish("a", "2.0.0").status()).isEqualTo(403);
        assertThat(stranger.put("a", document("a")).status()).isEqualTo(403);
        assertThat(stranger.put("-/package/a/dist-tags/next", TextNode.valueOf("1.0.0"))
                        .status())
                .isEqualTo(403);
        assertThat(stranger.delete("a/-rev/" + revision("a")).status()).isEqualTo(403);

        ObjectNode owners = Json.object();
        owners.putArray("maintainers").addObject().put("name", "stranger");
        anyone.as("author").put("a/-rev/" + revision("a"), owners);
        assertThat(stranger.publish("a", "2.0.0").status()).isEqualTo(201);
    }

    @Test
    void aVersionCannotBeUsedAgainEvenAfterItIsUnpublished() {
        Client author = anyone.as("author");
        author.publish("a", "1.0.0");
        assertThat(author.publish("a", "1.0.0").status()).isEqualTo(403);
        assertThat(author.publish("a", "1.0.0+again").status()).isEqualTo(403);

        author.delete("a/-rev/" + revision("a"));

        assertThat(anyone.get("a").status()).isEqualTo(404);
        assertThat(anyone.get("a/-/a-1.0.0.tgz").status()).isEqualTo(404);
        assertThat(author.publish("a", "1.0.0").status()).isEqualTo(403);
        assertThat(anyone.as("stranger").publish("a", "2.0.0").status()).isEqualTo(403);
        assertThat(author.publish("a", "1.0.1").status()).isEqualTo(201);
    }

    @Test
    void ofSeveralPublishesOfOneVersionAtOnceOneSucceeds() {
        Client author = anyone.as("author");
        assertThat(Parallel.map(
                        List.of(1, 2, 3, 4, 5, 6),
                        attempt -> author.publish("a", "1.0.0").status()))
                .containsOnlyOnce(201);
    }

    @Test
    void aDeprecationChangesNothingElseOfAVersion() {
        registry.add(Seed.of("a", "1.0.0").dependsOn("b", "^1"));
        ObjectNode document = document("a");
        document.withObjectProperty("versions")
                .withObjectProperty("1.0.0")
                .put("deprecated", "use c")
                .putObject("dependencies")
                .put("evil", "*");

        assertThat(anyone.as("local").put("a", document).status()).isEqualTo(200);

        JsonValue version = anyone.get("a/latest").json();
        assertThat(version.get("deprecated").string()).isEqualTo("use c");
        assertThat(version.get("dependencies").stringMap()).containsOnlyKeys("b");
        assertThat(anyone.as("local").put("a", document).status())
                .as("a stale revision")
                .isEqualTo(409);
    }

    @Test
    void unpublishingTheLatestVersionMovesTheTag() {
        registry.add(
                Seed.of("a", "1.0.0"),
                Seed.of("a", "2.0.0"),
                Seed.of("a", "3.0.0-rc.1").tagged("next"));
        registry.unpublish("a", "2.0.0");
        assertThat(anyone.get("-/package/a/dist-tags").json().stringMap())
                .isEqualTo(Map.of("latest", "1.0.0", "next", "3.0.0-rc.1"));
    }

    @Test
    void aTagIsAWordThatPointsAtAPublishedVersion() {
        registry.add(Seed.of("a", "1.0.0"));
        Client owner = anyone.as("local");
        String tags = "-/package/a/dist-tags/";

        assertThat(owner.put(tags + "stable", TextNode.valueOf("1.0.0")).status())
                .isEqualTo(200);
        assertThat(owner.put(tags + "next", TextNode.valueOf("9.0.0")).status()).isEqualTo(404);
        assertThat(owner.put(tags + "1.x", TextNode.valueOf("1.0.0")).status()).isEqualTo(400);
        assertThat(owner.delete(tags + "latest").status()).isEqualTo(400);
        assertThat(owner.delete(tags + "stable").status()).isEqualTo(200);
        assertThat(owner.delete(tags + "stable").status()).isEqualTo(404);
    }

    @Test
    void aRestrictedPackageExistsOnlyForItsOwners() {
        anyone.as("author").put("@s%2fa", Client.publication("@s/a", "1.0.0").put("access", "restricted"));

        assertThat(anyone.as("author").get("@s/a").status()).isEqualTo(200);
        assertThat(anyone.as("stranger").get("@s/a").status()).isEqualTo(404);
        assertThat(anyone.get("@s/a/-/a-1.0.0.tgz").status()).isEqualTo(404);
        assertThat(anyone.get("-/v1/search?text=a").json().get("objects").items())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "name":"a"           | "name":"b"           | `name` must be `a`
            "version":"1.0.0"    | "version":"2.0.0"    | must be `1.0.0`
            1\\.0\\.0            | 1.0                  | is not a version
            "length":\\d+        | "length":1           | is not the length
            "data":"             | "data":"!            | is not base64
            sha512-[^"]+         | sha1-AAAAAAAAAAAAAAAAAAAAAAAAAAA= | does not match the tarball
            "latest"             | "^1"                 | cannot be a tag
            "access":null        | "access":"restricted" | with a scope
            }$                   | ]                    | is not valid JSON
            """)
    void aPublishWhosePartsDisagreeIsRefusedWhole(String pattern, String replacement, String message) {
        String body = Json.compact(Client.publication("a", "1.0.0")).replaceAll(pattern, replacement);

        Client.Answer answer = anyone.as("author").send("PUT", "a", body.getBytes(UTF_8));

        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.json().get("message").string()).contains(message);
        assertThat(Folders.list(folder.resolve("tarballs"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Upper", "_a", ".a", "@../a", "@s/..", "a%5c..%5cb", "..%2f..%2fa"})
    void aNameThatNpmWouldNotAllowIsRefused(String name) {
        assertThat(anyone.as("author").publish(name, "1.0.0").status()).isIn(400, 404);
        assertThat(Folders.list(folder.resolve("packages"))).isEmpty();
    }

    private ObjectNode document(String name) {
        return StoredPackage.objectOf(anyone.get(name + "?write=true").json());
    }

    private String revision(String name) {
        return document(name).get("_rev").asText();
    }
}
