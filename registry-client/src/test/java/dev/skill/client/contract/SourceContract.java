package dev.skill.client.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.client.SourceSettings;
import dev.skill.client.http.Http;
import dev.skill.client.http.Network;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.Spool;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every source promises. Each source's test extends this class, or one of its subclasses that promises more. */
abstract class SourceContract {
    @TempDir
    protected Path root;

    private final Deque<AutoCloseable> open = new ArrayDeque<>();

    /** A new source, which knows only what is in the cache. */
    protected abstract Source create(SourceSettings settings);

    /** A package that exists. */
    protected abstract Spec existing();

    /** A package that does not exist, in a place that does. */
    protected abstract Spec missing();

    /** Whether its releases have a pin, as all but a folder's do. */
    protected boolean pins() {
        return true;
    }

    @AfterEach
    final void closeEverything() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }

    @Test
    void whatItOffersCanBeFetchedAndHoldsASkill() {
        Source source = online();
        Release offered = source.candidates(existing()).get(0).release();
        Fetched fetched = source.fetch(offered);

        assertThat(fetched.release().isSameAs(offered)).isTrue();
        assertThat(SkillFiles.in(fetched.files())).isNotEmpty();
    }

    @Test
    void aFetchedReleaseCarriesAPinThatGivesTheSameFilesFromAnEmptyCache() {
        Fetched first = fetch(existing());
        String files = hash(first);
        emptyCache();
        Fetched again = online().fetch(first.release());

        assertThat(first.release().digest() != null || first.release().revision() != null)
                .isEqualTo(pins());
        assertThat(again.release()).isEqualTo(first.release());
        assertThat(hash(again)).isEqualTo(files);
    }

    @Test
    void aPinThatIsNotTheReleasesIsRefused() {
        Release release = fetch(existing()).release();
        Release wrong = release.origin() instanceof GitOrigin
                ? new Release(release.origin(), release.version(), "1".repeat(40), null)
                : release.withDigest(Digest.of(
                        release.digest() == null
                                ? Digest.Algorithm.SHA512
                                : release.digest().algorithm(),
                        new byte[1]));

        assertFails(() -> online().fetch(wrong), SkillException.Kind.REFUSED, mismatch());
    }

    @Test
    void aMissingPackageIsNotFound() {
        assertFails(() -> online().candidates(missing()), SkillException.Kind.REFUSED, Source.NOT_FOUND);
    }

    @Test
    void whatWasFetchedOnceIsOfferedAndFetchedOffline() {
        Fetched first = fetch(existing());
        Source source = offline();

        assertThat(source.candidates(existing()).get(0).release().isSameAs(first.release()))
                .isTrue();
        assertThat(hash(source.fetch(first.release()))).isEqualTo(hash(first));
    }

    @Test
    void manyThreadsGetOneAnswer() {
        Spec spec = existing();
        Source source = online();
        List<String> hashes = Parallel.map(Collections.nCopies(6, spec), 6, same -> hash(fetch(source, same)));

        assertThat(hashes).containsOnly(hash(fetch(spec)));
    }

    /** The code with which a wrong pin is refused. */
    protected String mismatch() {
        return "integrity";
    }

    protected final Fetched fetch(Spec spec) {
        return fetch(online(), spec);
    }

    protected static Fetched fetch(Source source, Spec spec) {
        return source.fetch(source.candidates(spec).get(0).release());
    }

    protected final Source online() {
        return source(false, Limits.STANDARD);
    }

    protected final Source offline() {
        return source(true, Limits.STANDARD);
    }

    protected final Source source(boolean offline, Limits limits) {
        return closing(create(settings(offline, limits)));
    }

    protected final SourceSettings settings(boolean offline, Limits limits) {
        Environment environment = environment();
        return new SourceSettings(
                environment,
                UserConfig.read(environment),
                limits,
                closing(new Spool()),
                Reporter.SILENT,
                offline,
                false);
    }

    protected final Http http(SourceSettings settings) {
        return closing(new Http(
                settings, () -> Network.read(settings.environment(), settings.config(), key -> Optional.empty())));
    }

    protected final Environment environment() {
        return new Environment(
                root,
                Map.of(
                        "HOME",
                        root.resolve("home").toString(),
                        "PATH",
                        System.getenv("PATH"),
                        "GIT_CONFIG_NOSYSTEM",
                        "1"));
    }

    protected final Project project() {
        return new Project(Folders.real(root), false);
    }

    protected final <T extends AutoCloseable> T closing(T resource) {
        open.push(resource);
        return resource;
    }

    protected final void emptyCache() {
        Folders.delete(environment().cacheFolder());
    }

    protected static String hash(Fetched fetched) {
        return Fingerprint.of(fetched.files()).hash();
    }

    protected static void assertFails(Runnable step, SkillException.Kind kind, String code) {
        assertThatThrownBy(step::run).isInstanceOfSatisfying(SkillException.class, e -> {
            assertThat(e.code()).as(e.getMessage()).isEqualTo(code);
            assertThat(e.kind()).isEqualTo(kind);
        });
    }
}
