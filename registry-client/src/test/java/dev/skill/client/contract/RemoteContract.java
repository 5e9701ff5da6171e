package dev.skill.client.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.Limit;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a source promises that downloads into the cache. */
abstract class RemoteContract extends PublishedContract {
    /** Makes the place that it downloads from unreachable. */
    protected abstract void stop();

    @Test
    void aPinnedReleaseInAWarmCacheNeedsNoNetwork() {
        Fetched first = fetch(existing());
        String files = hash(first);
        stop();

        assertThat(hash(online().fetch(first.release()))).isEqualTo(files);
    }

    @Test
    void offlineAnEmptyCacheIsAFailureOfTheEnvironment() {
        Release release = fetch(existing()).release();
        emptyCache();

        assertFails(() -> offline().fetch(release), SkillException.Kind.ENVIRONMENT, "offline");
        assertFails(() -> offline().candidates(existing()), SkillException.Kind.ENVIRONMENT, "offline");
    }

    @Test
    void aDamagedCacheIsFilledAgain() throws IOException {
        Source source = online();
        Fetched first = fetch(source, existing());
        String files = hash(first);
        source.close();
        try (Stream<Path> cached = Files.walk(environment().cacheFolder())) {
            cached.filter(Files::isRegularFile).toList().forEach(file -> AtomicFiles.write(file, "damaged"));
        }

        assertThat(hash(online().fetch(first.release()))).isEqualTo(files);
    }

    @Test
    void anOldPinRestoresAfterANewVersionOrSaysThatItCannot() {
        Fetched first = fetch(existing());
        String files = hash(first);
        publish("1.1.0", skill("1.1.0", "second"));
        emptyCache();

        if (keepsOldReleases()) {
            assertThat(hash(online().fetch(first.release()))).isEqualTo(files);
        } else {
            assertFails(() -> online().fetch(first.release()), SkillException.Kind.REFUSED, "integrity");
        }
    }

    @Test
    void aDownloadPastTheLimitIsRefused() {
        assertPastLimit(Limit.DOWNLOAD_BYTES, 10_000);
    }

    protected boolean keepsOldReleases() {
        return listsVersions();
    }
}
