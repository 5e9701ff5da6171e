package dev.skill.client.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.client.pack.PackedPackage;
import dev.skill.core.Limits;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Manifest;
import java.util.List;
import org.junit.jupiter.api.Test;

final class MavenArtifactTest {
    @Test
    void aPublishedPomNamesTheJarsThatThePackageNeeds() {
        Manifest manifest = Manifest.parse("""
                {"maven": "com.acme", "description": "a < b ${x}", "dependencies": {"base": "maven:com.acme:base:1.2+", "other": "^1"}}""", "skill.json");
        MavenArtifact artifact = MavenArtifact.of(
                new PackedPackage(
                        new PackageName("@acme/top"), Version.of(1, 0, 0), manifest, List.of(), FileTree.EMPTY, false),
                Limits.STANDARD);

        assertThat(artifact.spec()).hasToString("maven:com.acme:top:1.0.0");
        assertThat(new String(artifact.pom(), UTF_8).replaceAll("\\s*\n\\s*", ""))
                .contains("<description>a &lt; b $ {x}</description>")
                .contains(
                        "<dependencies><dependency><groupId>com.acme</groupId><artifactId>base</artifactId><version>1.2</version></dependency></dependencies>");
    }
}
