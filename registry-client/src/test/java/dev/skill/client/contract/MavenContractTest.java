package dev.skill.client.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.client.SourceSettings;
import dev.skill.client.cache.BlobCache;
import dev.skill.client.maven.MavenSource;
import dev.skill.client.pack.Zip;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

final class MavenContractTest extends RemoteContract {
    private final Set<String> versions = new LinkedHashSet<>();
    private Pages server;

    @Override
    protected void start() {
        server = closing(Pages.of(root.resolve("repository")));
        AtomicFiles.write(
                environment().home().resolve(".m2/settings.xml"),
                "<settings><mirrors><mirror><id>all</id><mirrorOf>*</mirrorOf><url>" + server.url()
                        + "</url></mirror></mirrors></settings>");
    }

    @Override
    protected Source create(SourceSettings settings) {
        return new MavenSource(settings, new BlobCache(settings, http(settings)), List.of());
    }

    /** As SkillsJars builds them: without file modes. */
    @Override
    protected void publish(String version, FileTree skill) {
        Map<String, Entry.File> jar = new TreeMap<>();
        skill.files()
                .forEach((path, file) ->
                        jar.put("META-INF/skills/acme/skills/demo/" + path, new Entry.File(file.content(), false)));
        versions.add(version);
        Path folder = root.resolve("repository/com/acme/demo");
        AtomicFiles.write(folder.resolve(version + "/demo-" + version + ".jar"), Zip.of(jar));
        AtomicFiles.write(
                folder.resolve("maven-metadata.xml"),
                "<metadata><versioning><versions><version>" + String.join("</version><version>", versions)
                        + "</version></versions></versioning></metadata>");
    }

    @Override
    protected void stop() {
        server.close();
    }

    @Override
    protected Spec versionOne() {
        return Spec.parse("maven:com.acme:demo:[1,2)");
    }

    @Override
    protected Spec missing() {
        return Spec.parse("maven:com.acme:missing");
    }

    @Test
    void aPinnedJarInAWarmCacheDoesNotStartTheResolver() {
        Fetched first = fetch(existing());
        AtomicFiles.write(environment().home().resolve(".m2/settings.xml"), "not XML");

        assertThat(hash(online().fetch(first.release()))).isEqualTo(hash(first));
        assertFails(() -> online().candidates(existing()), SkillException.Kind.REFUSED, "invalid-config");
    }
}
