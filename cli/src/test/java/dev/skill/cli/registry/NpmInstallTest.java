package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.core.Digest;
import dev.skill.core.Parallel;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.testregistry.Fault;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpmInstallTest extends NpmFixture {
    @Test
    void latestWinsOverANewerVersionAndADeprecatedOneComesLast() {
        registry.add(
                Seed.of("a", "1.0.0"),
                Seed.of("a", "1.1.0"),
                Seed.of("b", "1.0.0"),
                Seed.of("b", "1.1.0").deprecated("broken"));
        registry.tag("a", "latest", "1.0.0");
        project.skill("install", "a", "b@^1").ok();
        assertThat(project.packages()).containsExactly("a 1.0.0", "b 1.0.0");

        project.skill("install", "b@1.1.0").ok().says("`b@1.1.0` is deprecated: broken");
    }

    @Test
    void aTagThatNamesNoReleaseIsRefused() {
        registry.add(Seed.of("a", "1.0.0"), Seed.of("a", "2.0.0-beta.1").tagged("next"));

        project.skill("install", "a@nightly").refused("no-version");
    }

    @ParameterizedTest
    @CsvSource({"stable,1.0.0,1.0.0", "latest,1.2.0,^1.2.0", "next,2.0.0-rc.1,^2.0.0-rc.1"})
    void aTagInstallsTheReleaseThatItNames(String tag, String version, String saved) {

        registry.add(
                Seed.of("a", "1.0.0").skill("a").tagged("stable"),
                Seed.of("a", "1.2.0").skill("a"),
                Seed.of("a", "2.0.0-rc.1").skill("a").tagged("next"));
        project.skill("add", "a@" + tag).ok().says("+ a " + version);
        assertThat(project.packages()).containsExactly("a " + version);
        assertThat(project.json("skill.json").get("dependencies").stringMap()).isEqualTo(Map.of("a", saved));
    }

    @Test
    void aWarmCacheInstallsALockWithNoRegistryAtAll() {
        registry.add(Seed.of("@acme/a", "1.0.0").dependsOn("b", "^1"), Seed.of("b", "1.0.0"));
        project.skill("install", "@acme/a").ok();
        assertThat(project.read("skill.lock")).doesNotContain("127.0.0.1");

        sandbox.unset("SKILL_REGISTRY");
        registry.clearRequests();
        project.delete(".agents").skill("ci").ok();
        assertThat(project.installed()).containsExactly("a", "b");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void aMirrorServesALockAndItsOwnTarballs() {
        registry.add(Seed.of("a", "1.0.0"));
        project.skill("install", "a").ok();
        TestRegistry mirror = startRegistry()
                .add(Seed.of("a", "1.0.0")
                        .tarball(registry.tarball("a", "1.0.0"))
                        .served(version ->
                                version.withObjectProperty("dist").put("tarball", registry.url() + "a/-/a-1.0.0.tgz")));
        sandbox.emptyCache();
        registry.clearRequests();

        project.delete(".agents").skill("ci", "--registry", mirror.url()).ok();
        assertThat(project.installed()).containsExactly("a");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void aLibrarysJavaScriptDependenciesAreNeverAskedAbout() {
        registry.add(Seed.of("library", "1.0.0")
                .keywords()
                .skill("guide")
                .dependsOn("left-pad", "^1")
                .peer("react", "*"));
        project.skill("install", "library").ok();
        assertThat(requests(registry)).containsExactly("GET /library 200", "GET /library/-/library-1.0.0.tgz 200");
    }

    @Test
    void aSkillPackageNeedsOnlyThoseOfItsDependenciesThatAreSkills() {
        registry.add(
                Seed.of("a", "1.0.0")
                        .dependsOn("b", "^1")
                        .dependsOn("chalk", "^5")
                        .dependsOn("local", "workspace:*"),
                Seed.of("b", "1.0.0"),
                Seed.of("chalk", "5.0.0").keywords("colour").file("index.js", ""));
        project.skill("install", "a").ok();
        assertThat(project.packages()).containsExactly("a 1.0.0", "b 1.0.0");
        assertThat(requests(registry)).noneMatch(request -> request.contains("chalk-5"));
    }

    @Test
    void theFilesOfAPackageThatNpmPublishedCanDeclareDependencies() {
        registry.add(
                Seed.of("a", "1.0.0").skill("a").file("skill.json", "{\"dependencies\": {\"b\": \"^1\"}}"),
                Seed.of("b", "1.0.0"));
        project.skill("install", "a").ok();
        assertThat(project.packages()).containsExactly("a 1.0.0", "b 1.0.0");
    }

    @Test
    void aNeedInTheMetadataThatTheFilesReplaceCannotFailTheInstall() {
        registry.add(
                Seed.of("a", "1.0.0")
                        .skill("a")
                        .dependsOn("old", "^1")
                        .file("skill.json", "{\"dependencies\": {\"old\": \"npm:fork@^1\"}}"),
                Seed.of("fork", "1.0.0"));
        registry.inject(Fault.status(403).onPath("/old"));

        project.skill("install", "a").ok();
        assertThat(project.installed()).containsExactly("a", "fork");
    }

    @Test
    void versionsThatWePublishedAreRejectedWithoutBeingDownloaded() {
        logIn();
        registry.add(Seed.of("c", "1.0.0"), Seed.of("c", "2.0.0"));
        for (String major : List.of("1", "2")) {
            authored("a", "1." + major + ".0")
                    .write("skill.json", "{\"dependencies\": {\"c\": \"^" + major + "\"}}")
                    .skill("publish")
                    .ok();
        }
        project.write("skill.json", "{\"agents\": [\"codex\"], \"dependencies\": {\"a\": \"^1\", \"c\": \"^1\"}}")
                .skill("install")
                .ok();
        assertThat(project.packages()).containsExactly("a 1.1.0", "c 1.0.0");
        assertThat(requests(registry)).noneMatch(request -> request.contains("a-1.2.0.tgz"));
    }

    @Test
    void aVersionChosenAfterManyThatWereTriedIsInstalledAndNothingIsDownloadedTwice() {
        registry.add(Seed.of("b", "1.0.0"));
        for (int major = 1; major <= 9; major++) {
            registry.add(Seed.of("a", major + ".0.0")
                    .skill("a", "Edition " + major)
                    .dependsOn("b", major > 5 ? "^" + major : "^1"));
        }
        project.write("skill.json", "{\"dependencies\": {\"a\": \"*\"}}");

        project.skill("install").ok();
        assertThat(project.packages()).containsExactly("a 5.0.0", "b 1.0.0");
        assertThat(project.read(".agents/skills/a/SKILL.md")).contains("Edition 5");
        assertThat(requests(registry)).doesNotHaveDuplicates();
    }

    @Test
    void aTarballThatDisagreesWithItsMetadataIsRefused() {
        registry.add(Seed.of("a", "1.0.0")
                .skill("a")
                .field(
                        "skill",
                        Json.parse("{\"formatVersion\": 1, \"dependencies\": {}}", "test")
                                .node())
                .file(
                        "skill.json",
                        "{\"name\": \"a\", \"version\": \"1.0.0\", \"dependencies\": {\"hidden\": \"*\"}}"));
        project.skill("install", "a").refused("metadata-mismatch").says("hidden");
        assertThat(project.installed()).isEmpty();
    }

    @Test
    void aVersionThatChangedAtTheRegistryNeverReplacesTheLockedOne() {
        registry.add(Seed.of("a", "1.0.0"));
        project.skill("install", "a").ok();
        registry.overwrite(Seed.of("a", "1.0.0").skill("a", "something else"));
        sandbox.emptyCache();
        project.delete(".agents").skill("ci").refused("integrity");
        assertThat(project.installed()).isEmpty();
    }

    @Test
    void anOldVersionIsCheckedBySha1AndLockedBySha512() {
        registry.add(Seed.of("a", "1.0.0")
                .served(version -> version.withObjectProperty("dist").remove("integrity")));
        registry.add(Seed.of("b", "1.0.0")
                .served(version -> version.withObjectProperty("dist")
                        .put("shasum", "0".repeat(40))
                        .remove("integrity")));
        project.skill("install", "a").ok();
        assertThat(project.read("skill.lock"))
                .contains(Digest.of(Digest.Algorithm.SHA512, registry.tarball("a", "1.0.0"))
                        .toString());
        project.skill("install", "b").refused("integrity");
    }

    @Test
    void metadataIsRevalidatedAndServesOffline() {
        registry.add(Seed.of("a", "1.0.0"));
        project.skill("install", "a").ok();
        registry.clearRequests();
        sandbox.folder("second").skill("install", "a").ok();
        sandbox.folder("third").skill("install", "a", "--offline").ok();
        assertThat(requests(registry)).containsExactly("GET /a 304");
        project.skill("install", "b", "--offline").exits(3).says("error[offline]");
    }

    @Test
    void damagedCacheEntriesAreFetchedAgain() throws IOException {
        registry.add(Seed.of("a", "1.0.0"));
        project.skill("install", "a").ok();
        try (Stream<Path> files = Files.walk(project.environment().cacheContent())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                byte[] bytes = Files.readAllBytes(file);
                bytes[bytes.length / 2] ^= 1;
                Files.write(file, bytes);
            }
        }
        registry.clearRequests();
        sandbox.folder("second").skill("install", "a", "--offline").exits(3);
        sandbox.folder("second").skill("install", "a").ok();
        assertThat(requests(registry)).containsExactly("GET /a 200", "GET /a/-/a-1.0.0.tgz 200");
    }

    @Test
    void manyProjectsCanFillOneCacheAtOnce() {
        registry.add(Seed.of("a", "1.0.0"));
        List<Folder> projects =
                IntStream.range(0, 6).mapToObj(i -> sandbox.folder("p" + i)).toList();
        Parallel.map(projects, 6, folder -> folder.skill("install", "a").ok());
        assertThat(projects).allSatisfy(folder -> assertThat(folder.installed()).containsExactly("a"));
    }

    @Test
    void aFirstPartyNameIsNeverAskedOfARegistry() {
        project.skill("install", "npm:@builtin/nothing").exits(1);
        project.skill("dist-tag", "ls", "@builtin/nothing").refused("invalid-spec");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void infoDescribesARegistrysPackageAndAFolder() {
        registry.add(
                Seed.of("a", "1.0.0"),
                Seed.of("a", "1.1.0").skill("one").dependsOn("b", "^1").deprecated("old\u001b[2J"),
                Seed.of("b", "1.0.0"));
        JsonValue json = project.skill("info", "a@1.1.0", "--json").ok().json();
        assertThat(json.get("versions").strings()).containsExactly("1.1.0", "1.0.0");
        assertThat(json.get("dependencies").stringMap()).isEqualTo(Map.of("b", "^1"));
        assertThat(json.get("weeklyDownloads").integer(0)).isEqualTo(1);
        assertThat(project.skill("info", "a@1.1.0").ok().out())
                .contains("a 1.1.0", "deprecated: old\\u{1b}[2J", "latest 1.1.0", "  one  ");

        authored("mine", "0.3.0");
        assertThat(project.skill("info", "../mine").ok().out()).contains("mine 0.3.0", "file:../mine");
        project.skill("info", "nothing").refused("not-found");
    }
}
