package dev.skill.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Run more with {@code -Dseeds=200000}. */
class AgainstBruteForceTest {
    private static final int SEEDS = Integer.getInteger("seeds", 1500);

    private enum Case {
        UNSOLVABLE,
        FRESH,
        LOCK_KEPT,
        LOCK_MOVED,
        UPDATED
    }

    @Test
    void everyAnswerIsValidAndAsGoodAsPromisedAndItFailsOnlyWhereNothingSolves() {
        Map<Case, Integer> seen = new EnumMap<>(Case.class);
        for (int seed = 0; seed < SEEDS; seed++) {
            try {
                seen.merge(judge(new RandomProject(seed)), 1, Integer::sum);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        assertThat(seen)
                .as("each kind of case came up often")
                .containsOnlyKeys(Case.values())
                .allSatisfy((kind, count) -> assertThat(count).as(kind.name()).isGreaterThan(SEEDS / 100));
    }

    private static Case judge(RandomProject project) {
        List<Map<PackageName, Release>> solutions = BruteForce.solutions(project);
        Map<PackageName, Release> answer = new HashMap<>();
        try {
            new Resolver(project.universe)
                    .resolve(project.manifest, project.locked, project.moving)
                    .forEach((name, resolved) -> answer.put(name, resolved.release()));
        } catch (SkillException e) {
            assertThat(solutions).isEmpty();
            if (!e.code().equals(Source.NOT_FOUND)) {
                assertThat(e.details()).hasSizeBetween(1, 14);
                assertThat(e.details().get(0)).startsWith("the project ");
                assertThat(e.hints()).isNotEmpty();
            }
            return Case.UNSOLVABLE;
        }
        assertThat(solutions).contains(answer);
        List<PackageName> direct = project.manifest.allDependencies().stream()
                .filter(root -> !root.optional())
                .map(Dependency::name)
                .toList();
        if (project.locked.isEmpty()) {
            direct.stream().findFirst().ifPresent(first -> assertNewest(first, answer, solutions));
            return Case.FRESH;
        }
        project.moving.stream()
                .filter(direct::contains)
                .filter(name ->
                        project.locked.stream().anyMatch(lock -> !lock.name().equals(name)))
                .forEach(name -> assertNewest(name, answer, solutions));
        Set<PackageName> moved = moved(project, answer);
        if (direct.containsAll(project.moving)) {
            assertThat(solutions)
                    .as("no solution with the same update moves only some of " + moved)
                    .filteredOn(other -> project.moving.stream()
                            .allMatch(name -> other.get(name).equals(answer.get(name))))
                    .noneMatch(
                            other -> moved.containsAll(moved(project, other)) && !moved.equals(moved(project, other)));
        }
        return !project.moving.isEmpty() ? Case.UPDATED : moved.isEmpty() ? Case.LOCK_KEPT : Case.LOCK_MOVED;
    }

    private static void assertNewest(
            PackageName name, Map<PackageName, Release> answer, List<Map<PackageName, Release>> solutions) {
        assertThat(answer.get(name).version())
                .isEqualTo(Collections.max(solutions.stream()
                        .map(other -> other.get(name).version())
                        .toList()));
    }

    private static Set<PackageName> moved(RandomProject project, Map<PackageName, Release> solution) {
        return project.locked.stream()
                .map(LockedPackage::name)
                .filter(name -> solution.containsKey(name) && !project.moving.contains(name))
                .filter(name -> project.locked.stream()
                        .noneMatch(lock ->
                                lock.name().equals(name) && lock.release().equals(solution.get(name))))
                .collect(Collectors.toSet());
    }
}
