package dev.skill.testregistry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest extends RegistryFixture {
    @Test
    void everythingSurvivesARestartAndNoSecretIsStoredAsItIs() throws IOException {
        String token =
                anyone.logIn("author", "a long secret").json().get("token").string();
        anyone.with("Authorization", "Bearer " + token).publish("a", "1.0.0");
        byte[] tarball = anyone.get("a/-/a-1.0.0.tgz").bytes();
        byte[] keys = anyone.get("-/npm/v1/keys").bytes();
        String localToken = Files.readString(registry.tokenFile());

        stop();
        start();

        assertThat(anyone.get("a/-/a-1.0.0.tgz").bytes()).isEqualTo(tarball);
        assertThat(anyone.get("downloads/point/last-week/a")
                        .json()
                        .get("downloads")
                        .integer(0))
                .isEqualTo(2);
        assertThat(anyone.get("-/npm/v1/keys").bytes()).isEqualTo(keys);
        assertThat(registry.tokenFile()).hasContent(localToken);
        assertThat(anyone.with("Authorization", "Bearer " + token)
                        .publish("a", "1.0.1")
                        .status())
                .isEqualTo(201);
        assertThat(anyone.logIn("author", "a long secret").status()).isEqualTo(201);
        assertThat(Files.readString(folder.resolve("accounts.json"))).doesNotContain(token, "a long secret");
    }

    @Test
    void aFolderOfANewerFormatIsRefused() throws IOException {
        stop();
        Files.writeString(folder.resolve("skill-registry.json"), "{\"formatVersion\": 2}");
        assertThatThrownBy(this::start).hasMessageContaining("has format 2");
    }

    @Test
    void aFolderWithSomeoneElsesFilesIsLeftAlone(@TempDir Path other) throws IOException {
        Path theirs = Files.writeString(other.resolve("token"), "mine");
        assertThatThrownBy(() -> TestRegistry.start(other)).hasMessageContaining("`token` is in the way");
        assertThat(Folders.list(other)).containsExactly(theirs);
    }

    @Test
    void aPortThatIsTakenIsAClearError(@TempDir Path other) {
        int port = URI.create(registry.url()).getPort();
        assertThatThrownBy(() -> TestRegistry.start(other, TestRegistry.LOOPBACK, port, Reporter.SILENT))
                .isInstanceOf(SkillException.class)
                .hasMessageStartingWith("cannot listen on `127.0.0.1:" + port + "`");
    }
}
