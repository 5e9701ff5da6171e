package dev.skill.cli.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Archives;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Host;
import dev.skill.cli.testing.MavenRepository;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class MavenInstallTest extends EcosystemFixture {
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

    private static String needs(String artifact, String version) {
        return "<dependencies>" + dependency(artifact, version, "") + "</dependencies>";
    }

    private static String dependency(String artifact, String version, String more) {
        return "<dependency><groupId>com.acme</groupId><artifactId>%s</artifactId><version>%s</version>%s</dependency>"
                .formatted(artifact, version, more);
    }
}
