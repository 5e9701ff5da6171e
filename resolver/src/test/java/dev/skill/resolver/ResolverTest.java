package dev.skill.resolver;

import static dev.skill.resolver.Universe.manifest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.SkillException;
import dev.skill.core.spec.Origin;
import dev.skill.lockfile.Release;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResolverTest {
    private final Universe universe = new Universe();

    @Test
    void choosesTheNewestThatIsNeitherDeprecatedNorAPrerelease() {
        universe.add("a 1.0.0")
                .add("a 1.1.0")
                .add("a 1.2.0")
                .add("a 1.3.0-rc.1")
                .deprecate("a 1.2.0");

        assertThat(solve("a ^1")).isEqualTo("a 1.1.0");
        assertThat(solve("a ^1.2")).isEqualTo("a 1.2.0");
        assertThat(solve("a ^1.3.0-rc.0")).isEqualTo("a 1.3.0-rc.1");
    }

    @Test
    void goesBackToAnOlderParent() {
        universe.add("a 1.1.0", "c ^2")
                .add("a 1.0.0", "c ^1")
                .add("b 1.0.0", "c ^1")
                .add("c 1.0.0")
                .add("c 2.0.0");
        assertThat(solve("a ^1", "b ^1")).isEqualTo("a 1.0.0, b 1.0.0, c 1.0.0");
    }

    @Test
    void followsCyclesAndHoldsAPackageToWhatItAsksOfItself() {
        universe.add("a 2.0.0", "a ^1").add("a 1.0.0", "a ^1", "b *").add("b 1.0.0", "a *");
        assertThat(solve("a *")).isEqualTo("a 1.0.0, b 1.0.0");
    }

    @Test
    void aTagAndARangeMeetInOneRelease() {
        universe.add("a 1.0.0", "c stable").add("c 1.0.0").add("c 1.1.0").tag("stable", "c 1.0.0");
        assertThat(solve("a *", "c ^1")).isEqualTo("a 1.0.0, c 1.0.0");
    }

    @Test
    void routesAroundWhatDoesNotExist() {
        universe.add("a 4.0.0")
                .lose("a 4.0.0")
                .add("a 3.0.0", "ghost *")
                .add("a 2.0.0", "b ^9")
                .add("a 1.0.0")
                .add("b 1.0.0");
        assertThat(solve("a *")).isEqualTo("a 1.0.0");
    }

    @Test
    void doesNotRouteAroundAFailureOfTheEnvironment() {
        universe.add("a 2.0.0", "b *").add("a 1.0.0").onQuestion(failingFor("b"));
        assertThatThrownBy(() -> solve("a *")).hasMessage("the network is down");
    }

    @Test
    void versionsAreReadInGrowingBatchesOnceTheBestHasFailed() {
        for (int major = 1; major <= 12; major++) {
            universe.add("a " + major + ".0.0", major > 6 ? "ghost *" : "b *");
        }
        universe.add("b 1.0.0");
        Set<Long> read = ConcurrentHashMap.newKeySet();
        CompletableFuture<Release> lastOfBatch = new CompletableFuture<>();
        universe.onReading(release -> {
            read.add(release.version().major());
            if (release.equals(Universe.release("a 6.0.0"))) {
                lastOfBatch.complete(release);
            } else if (release.equals(Universe.release("a 9.0.0"))) {
                assertThat(lastOfBatch).succeedsWithin(Duration.ofSeconds(30));
            }
        });

        assertThat(solve("a *")).isEqualTo("a 6.0.0, b 1.0.0");
        assertThat(read).doesNotContain(5L);
    }

    @Test
    void aFailedGuessThatIsNotNeededDoesNoHarm() {
        universe.add("a 1.0.0", "b ^1").add("b 1.0.0").add("b 2.0.0", "c *").onQuestion(failingFor("c"));
        assertThat(solve("a *", "b *")).isEqualTo("a 1.0.0, b 1.0.0");
    }

    @Test
    void anOptionalPeerCountsOnlyIfSomethingElseBringsItIn() {
        universe.add("a 1.0.0", "c? ^1").add("b 1.0.0", "c *").add("c 1.0.0").add("c 2.0.0");

        assertThat(solve("a *")).isEqualTo("a 1.0.0");
        assertThat(universe.asked()).containsExactly("a");
        assertThat(solve("a *", "b *")).isEqualTo("a 1.0.0, b 1.0.0, c 1.0.0");
    }

    @Test
    void anOverrideReplacesEveryRequestAndAddsNothing() {
        universe.add("a 1.0.0", "c ^1").add("c 1.0.0").add("file:./fork 5.0.0").add("unused 1.0.0");
        assertThat(solve("a *", "!c file:./fork", "!unused *")).isEqualTo("a 1.0.0, c 5.0.0");
    }

    @Test
    void onlyTheProjectCanReplaceAFirstPartyPackage() {
        universe.add("a 1.0.0", "@builtin/lint npm:evil@*").add("evil 6.6.6").add("file:./mine 1.0.0");

        assertThatThrownBy(() -> solve("a *")).hasMessageContaining("`@builtin/lint` is needed, and cannot be had");
        assertThat(universe.asked()).containsExactly("a");
        assertThat(solve("@builtin/lint file:./mine")).isEqualTo("@builtin/lint 1.0.0");
        assertThat(solve("a *", "!@builtin/lint file:./mine")).isEqualTo("@builtin/lint 1.0.0, a 1.0.0");
    }

    @Test
    void aFoldersPathsCountFromItAndARemotePackageCannotLeaveItself() {
        universe.add("file:./tools/a 1.0.0", "b file:../b")
                .add("file:./tools/b 2.0.0")
                .add("c 1.0.0", "b file:../b");

        assertThat(solve("a file:./tools/a")).isEqualTo("a 1.0.0, b 2.0.0");
        assertThatThrownBy(() -> solve("c *")).hasMessageContaining("a path outside itself");
    }

    @Test
    void asksAboutAWholeLayerOfTheGraphAtOnce() {
        int width = 20;
        for (int i = 0; i < width; i++) {
            universe.add("top" + i + " 1.0.0", "low" + i + " *").add("low" + i + " 1.0.0");
        }
        universe.answerOnlyInGroups(name -> name.substring(0, 3), width);

        assertThat(solve(IntStream.range(0, width)
                                .mapToObj(i -> "top" + i + " *")
                                .toArray(String[]::new))
                        .split(","))
                .hasSize(2 * width);
    }

    private static Consumer<Origin> failingFor(String name) {
        return origin -> {
            if (origin.defaultName().text().equals(name)) {
                throw SkillException.environment("network", "the network is down");
            }
        };
    }

    private String solve(String... entries) {
        return Universe.summary(new Resolver(universe).resolve(manifest(entries), List.of(), Set.of()));
    }
}
