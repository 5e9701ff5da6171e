package dev.skill.resolver;

import static dev.skill.resolver.Universe.manifest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.Digest;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LockTest {
    private final Universe universe = new Universe();
    private List<LockedPackage> locked = List.of();

    @Test
    void addingAPackageAsksNothingAboutTheLockedOnes() {
        universe.add("a 1.0.0", "c ^1").add("c 1.0.0");
        install("a ^1");
        universe.add("a 1.1.0").add("c 1.1.0").add("b 1.0.0", "c >=1");

        assertThat(install("a ^1", "b *")).isEqualTo("a 1.0.0, b 1.0.0, c 1.0.0");
        assertThat(universe.asked()).containsExactly("b");
    }

    @Test
    void aNewPackageTakesAnOlderVersionRatherThanMoveTheLock() {
        universe.add("z 1.0.0", "c *").add("c 1.0.0");
        install("z *");
        universe.add("c 2.0.0").add("b 2.0.0", "c ^2").add("b 1.0.0", "c ^1");

        assertThat(install("b *", "z *")).isEqualTo("b 1.0.0, c 1.0.0, z 1.0.0");
        assertThat(universe.asked()).containsExactly("b");
    }

    @Test
    void aConflictUnlocksOnlyWhatItNeeds() {
        universe.add("a 1.0.0", "c ^1", "d *").add("c 1.0.0").add("d 1.0.0").add("e 1.0.0", "c *");
        install("a *", "e *");
        universe.add("a 1.1.0", "c ^2", "d *")
                .add("c 2.0.0")
                .add("d 2.0.0")
                .add("e 2.0.0")
                .add("b 1.0.0", "c ^2");

        assertThat(install("a *", "b *", "e *")).isEqualTo("a 1.1.0, b 1.0.0, c 2.0.0, d 1.0.0, e 1.0.0");
        assertThat(universe.asked()).containsExactlyInAnyOrder("a", "b", "c");
    }

    @Test
    void aLockedTagStaysWhereItWas() {
        universe.add("a 1.0.0").add("a 2.0.0").tag("stable", "a 1.0.0");
        install("a stable");
        universe.tag("stable", "a 2.0.0");

        assertThat(install("a stable")).isEqualTo("a 1.0.0");
        assertThat(update(List.of("a"), "a stable")).isEqualTo("a 2.0.0");
    }

    @Test
    void aLockedReleaseKeepsTheLocksDigestAndDependenciesEvenOnceTheSourceIsAsked() {
        universe.add("a 1.0.0", "planted *").add("planted 1.0.0").tag("stable", "a 1.0.0");
        Release pinned = Universe.release("a 1.0.0").withDigest(Digest.sha256("as it was"));
        locked = Universe.lock(
                manifest("a ^1"), Map.of(new PackageName("a"), new Resolved(Candidate.of(pinned), List.of())));

        assertThat(new Resolver(universe)
                        .resolve(manifest("a stable"), locked, Set.of())
                        .values())
                .containsExactly(new Resolved(Candidate.of(pinned), List.of()));
    }

    @Test
    void anUpdateMovesWhatItsBestNeedsAndNoMore() {
        universe.add("a 1.0.0", "c ^1", "d ^1")
                .add("c 1.0.0", "e ^1")
                .add("d 1.0.0")
                .add("e 1.0.0");
        install("a *");
        universe.add("a 2.0.0", "c ^2", "d ^1")
                .add("c 2.0.0", "e ^1")
                .add("c 2.1.0", "e ^2")
                .add("d 1.1.0")
                .add("e 2.0.0");

        assertThat(update(List.of("a"), "a *")).isEqualTo("a 2.0.0, c 2.0.0, d 1.0.0, e 1.0.0");
        assertThat(universe.asked()).containsExactlyInAnyOrder("a", "c");
    }

    @Test
    void anIndirectPackageIsUpdatedAsFarAsItsDependersAllow() {
        universe.add("a 1.0.0", "b ^1")
                .add("b 1.0.0", "c ^1")
                .add("c 1.0.0", "d ^1")
                .add("d 1.0.0");
        install("a *");
        universe.add("b 1.1.0", "c ^2").add("c 1.5.0", "d ^2").add("c 2.0.0").add("d 2.0.0");

        assertThat(update(List.of("c"), "a *")).isEqualTo("a 1.0.0, b 1.0.0, c 1.5.0, d 2.0.0");
    }

    @Test
    void anUpdateThatUnlocksMuchAsksAboutEachLayerAtOnce() {
        List<String> branches = List.of("b", "d", "f", "h");
        for (int major = 1; major <= 2; major++) {
            String range = " ^" + major;
            universe.add(
                    "a " + major + ".0.0",
                    branches.stream().map(name -> name + range).toArray(String[]::new));
            for (String name : branches) {
                universe.add(name + " " + major + ".0.0", name + "-leaf" + range)
                        .add(name + "-leaf " + major + ".0.0");
            }
        }
        install("a ^1");
        universe.answerOnlyInGroups(
                name -> name.endsWith("-leaf") ? "leaves" : branches.contains(name) ? "branches" : null, 4);

        assertThat(update(List.of("a"), "a *")).doesNotContain("1.0.0");
    }

    @Test
    void ofTheTwoSidesOfAMergeTheFirstThatFitsIsKept() {
        universe.add("a 1.0.0").add("a 1.1.0").add("a 1.2.0");
        install("a 1.1.0");
        List<LockedPackage> ours = locked;
        install("a 1.0.0");
        List<LockedPackage> both = Stream.concat(ours.stream(), locked.stream()).toList();

        locked = both;
        assertThat(install("a ^1")).isEqualTo("a 1.1.0");
        locked = both;
        assertThat(install("a <1.1")).isEqualTo("a 1.0.0");
        assertThat(universe.asked()).isEmpty();
    }

    private String install(String... entries) {
        return update(List.of(), entries);
    }

    private String update(List<String> names, String... entries) {
        universe.asked();
        SortedMap<PackageName, Resolved> chosen = new Resolver(universe)
                .resolve(
                        manifest(entries),
                        locked,
                        names.stream().map(PackageName::new).collect(Collectors.toSet()));
        locked = Universe.lock(manifest(entries), chosen);
        return Universe.summary(chosen);
    }
}
