package dev.skill.resolver;

import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A package name, and the releases of it that have come up. They are numbered from 1, the locked ones first. */
final class Node {
    private final PackageName name;
    private final int index;
    private final List<LockedPackage> locks;
    private final List<Candidate> releases = new ArrayList<>();
    private final Map<Release, Integer> numbers = new HashMap<>();
    private final Map<Spec, Offer> offers = new LinkedHashMap<>();
    private final Choices locked;
    private boolean shut;

    /** {@code index} counts the packages in the order in which they came up. */
    Node(PackageName name, int index, List<LockedPackage> locks) {
        this.name = name;
        this.index = index;
        this.locks = locks;
        this.locked = Choices.of(locks.stream().mapToInt(this::number).toArray());
        this.shut = !locks.isEmpty();
    }

    PackageName name() {
        return name;
    }

    int index() {
        return index;
    }

    Choices locked() {
        return locked;
    }

    /** All the releases that have come up. */
    Choices seen() {
        return Choices.of(IntStream.rangeClosed(1, releases.size()).toArray());
    }

    /** Whether the lock still stands in for the source. */
    boolean isShut() {
        return shut;
    }

    void open() {
        shut = false;
        offers.values().removeIf(offer -> offer.releases().hasUnseen());
    }

    Candidate candidate(int release) {
        return releases.get(release - 1);
    }

    Optional<LockedPackage> lockOf(int release) {
        return locks.stream().filter(lock -> number(lock) == release).findFirst();
    }

    /** The releases that have come up, lowest version first. */
    List<Integer> inOrder() {
        return IntStream.rangeClosed(1, releases.size())
                .boxed()
                .sorted(Comparator.comparing(
                        release -> candidate(release).release().version()))
                .toList();
    }

    /** Whether only the source can say what the spec accepts. */
    boolean mustAsk(Spec spec) {
        return !shut
                || !locks.stream()
                        .allMatch(lock -> lock.satisfies(spec)
                                || spec.rulesOut(lock.release().version()));
    }

    /** A locked release stays acceptable wherever its branch or tag has moved, and even if it was unpublished. */
    Offer offer(Spec spec, Lookups lookups) {
        return offers.computeIfAbsent(spec, key -> {
            Choices fitting = Choices.of(locks.stream()
                    .filter(lock -> lock.satisfies(spec))
                    .mapToInt(this::number)
                    .toArray());
            if (!mustAsk(spec)) {
                return new Offer(locked.or(Choices.LEFT_OUT).complement().or(fitting), new int[0], null);
            }
            Lookups.Answer<Candidate> answer = lookups.candidates(spec);
            int[] bestFirst = answer.items().stream().mapToInt(this::number).toArray();
            return new Offer(Choices.of(bestFirst).or(fitting), bestFirst, answer.absence());
        });
    }

    /** A locked release if one is allowed; else the first in the order of a spec that accepts all that are allowed. */
    int best(Choices allowed) {
        for (int release = 1; locked.has(release); release++) {
            if (allowed.has(release)) {
                return release;
            }
        }
        for (Offer offer : offers.values()) {
            if (allowed.isWithin(offer.releases())) {
                for (int release : offer.bestFirst()) {
                    if (allowed.has(release)) {
                        return release;
                    }
                }
            }
        }
        return inOrder().stream()
                .filter(allowed::has)
                .reduce((lower, higher) -> isDeprecated(higher) && !isDeprecated(lower) ? lower : higher)
                .orElseThrow();
    }

    private boolean isDeprecated(int release) {
        return candidate(release).deprecation().isPresent();
    }

    private int number(LockedPackage lock) {
        return number(Candidate.of(lock.release()));
    }

    /** The first sight of a release stands, so a locked one keeps the lock's digest. */
    private int number(Candidate candidate) {
        return numbers.computeIfAbsent(candidate.release().withoutDigest(), key -> {
            releases.add(candidate);
            return releases.size();
        });
    }
}
