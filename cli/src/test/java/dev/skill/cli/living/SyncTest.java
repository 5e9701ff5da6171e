package dev.skill.cli.living;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.RegistryFixture;
import dev.skill.testregistry.Seed;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SyncTest extends RegistryFixture {
    @BeforeEach
    void publish() {
        for (String version : List.of("1.0.0", "1.1.0", "1.2.0")) {
            registry.add(Seed.of("lib", version).skill("a", version).skill("b", version));
        }
        project.write("package.json", "{\"dependencies\": {\"lib\": \"^1\"}}");
    }

    @Test
    void skillsAreOfferedThenFollowTheInstalledVersionAndLeaveWithTheLibrary() {
        library("node_modules/lib", "1.0.0");
        library("node_modules/indirect", "1.0.0");
        assertThat(project.skill("sync", "--json").ok().rows("offered", "name", "version"))
                .containsExactly("lib 1.0.0");
        project.skill("sync", "--dry-run").ok();
        assertThat(project.exists("skill.json")).isFalse();
        project.skill("sync", "--yes").ok();
        project.skill("remove", "b").ok();
        project.skill("update").ok();
        project.skill("verify").ok();

        library("node_modules/lib", "1.1.0");
        project.skill("verify").refused("library-moved").says("1.1.0", "1.0.0");
        project.skill("sync").ok();
        assertThat(project.packages()).containsExactly("lib 1.1.0");
        assertThat(project.installed()).containsExactly("a");

        project.write("package.json", "{}");
        project.skill("verify").refused("library-moved");
        project.skill("sync").ok();
        assertThat(project.packages()).isEmpty();
    }

    @Test
    void anAliasInPnpmsLayoutIsFoundAndARemovedPackageStaysOut() {
        library("node_modules/.pnpm/lib@1.1.0/node_modules/lib", "1.1.0");
        project.write("package.json", "{\"devDependencies\": {\"other\": \"npm:lib@^1\"}}")
                .link("node_modules/other", ".pnpm/lib@1.1.0/node_modules/lib");
        project.skill("sync", "other").ok();
        assertThat(project.packages()).containsExactly("lib 1.1.0");
        project.skill("remove", "lib").ok();
        project.skill("sync", "--yes").ok();
        assertThat(project.packages()).isEmpty();
        project.skill("sync", "missing").refused("no-library");
    }

    @Test
    void aWorkspacesOwnLibraryComesFromItsFolder() {
        library("packages/lib", "9.0.0");
        project.link("node_modules/lib", "../packages/lib")
                .skill("sync", "--yes")
                .ok();
        project.skill("verify").ok();
        library("packages/lib", "9.1.0");
        project.skill("verify").refused("library-moved");
        project.skill("sync").ok();
        assertThat(project.stored("a")).contains("9.1.0");
    }

    @Test
    void yarnsPlugAndPlayTableIsRead() throws IOException {
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(project.path().resolve("lib.zip")))) {
            zip.putNextEntry(new ZipEntry("node_modules/lib/skills/a/SKILL.md"));
        }
        project.write(".pnp.cjs", """
                const RAW_RUNTIME_STATE =
                '{"packageRegistryData": [\\
                  [null, [[null, {"packageLocation": "./", "packageDependencies": [["lib", "virtual:ab#npm:1.1.0"]]}]]],\\
                  ["lib", [["npm:1.1.0", {"packageLocation": "./lib.zip/node_modules/lib/"}]]]]}';
                """);
        project.skill("sync", "--yes").ok();
        assertThat(project.packages()).containsExactly("lib 1.1.0");
    }

    private void library(String folder, String version) {
        project.in(folder)
                .write("package.json", "{\"name\": \"lib\", \"version\": \"" + version + "\"}")
                .withSkill("a", version);
    }
}
