package dev.skill.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** A small random universe, a lock made before its latest releases, and a manifest that has changed since. */
final class RandomProject {
    private static final List<String> NAMES = List.of("a", "b", "c", "d", "e");
    private static final List<String> VERSIONS = List.of("1.0.0", "1.1.0", "2.0.0-rc.1", "2.0.0", "3.0.0");
    private static final List<String> SPECS = List.of(
            "*",
            "*",
            "*",
            "^1",
            "^1",
            "^2",
            ">=1.1",
            ">=1.1",
            "<3",
            "<3",
            "1.0.0",
            "^2.0.0-rc.0",
            "1.0.0 || ^3",
            ">=2",
            "next",
            "npm:fork@*");

    final Universe universe = new Universe();
    final Manifest manifest;
    final List<LockedPackage> locked = new ArrayList<>();
    final Set<PackageName> moving = new HashSet<>();
    private final Random random;

    RandomProject(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<String> releases = new ArrayList<>(List.of("fork 1.0.0"));
        NAMES.forEach(name -> VERSIONS.stream()
                .filter(version -> random.nextInt(10) < 8)
                .forEach(version -> releases.add(name + " " + version)));
        Collections.shuffle(releases, random);
        // Mostly the later releases are the higher ones, which is what pulls a project away from its lock.
        if (random.nextInt(4) > 0) {
            releases.sort(
                    Comparator.comparing(release -> Universe.release(release).version()));
        }
        int earlier = releases.size() / 2;
        releases.subList(0, earlier).forEach(this::publish);
        List<String> entries = new ArrayList<>(entries(1 + random.nextInt(2)));
        for (int side = random.nextInt(4); side > 0; side -= 2) {
            lock(Universe.manifest(entries.toArray(String[]::new)));
            for (int added = random.nextInt(3); added > 0; added--) {
                entries.add(pick(NAMES) + " " + (random.nextBoolean() ? "*" : pick(SPECS)));
            }
        }
        releases.subList(earlier, releases.size()).forEach(this::publish);
        if (random.nextInt(5) == 0) {
            entries.add("!" + pick(NAMES) + " " + pick(SPECS));
        }
        manifest = Universe.manifest(entries.toArray(String[]::new));
        if (random.nextInt(3) == 0) {
            moving.add(new PackageName(pick(NAMES)));
        }
    }

    private void lock(Manifest former) {
        try {
            locked.addAll(Universe.lock(former, new Resolver(universe).resolve(former, List.of(), Set.of())));
        } catch (SkillException e) {
            assertThat(e.code()).isIn("no-solution", Source.NOT_FOUND);
        }
    }

    private void publish(String release) {
        List<String> needs = new ArrayList<>(entries(random.nextInt(3)));
        if (random.nextInt(30) == 0) {
            needs.add("ghost *");
        }
        universe.add(release, needs.toArray(String[]::new));
        if (random.nextBoolean()) {
            universe.tag("next", release);
        }
    }

    private List<String> entries(int count) {
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        return names.subList(0, count).stream()
                .map(name -> name + (random.nextInt(7) == 0 ? "? " : " ") + pick(SPECS))
                .toList();
    }

    private String pick(List<String> items) {
        return items.get(random.nextInt(items.size()));
    }
}
