package dev.skill.resolver;

import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Asks the source each question once, and asks likely questions ahead on other threads. The solver sees an answer, or
 * a failure, only when it asks that question itself, so guessing changes how long it takes and never what it finds.
 */
final class Lookups implements AutoCloseable {
    /** What is not there, or is forbidden, can be routed around. Any other refusal might hide the release that should be chosen. */
    private static final Set<String> ABSENCES = Set.of(Source.NOT_FOUND, Source.NO_SUCH_REF, "policy");

    record Answer<T>(List<T> items, @Nullable SkillException absence) {}

    private final Source source;
    private final Problem problem;
    private final Memo<Spec, Answer<Candidate>> candidates = new Memo<>();
    private final Memo<Release, Answer<Dependency>> dependencies = new Memo<>();
    private final Set<PackageName> explored = ConcurrentHashMap.newKeySet();
    private final Set<PackageName> followed = ConcurrentHashMap.newKeySet();
    private final Guesses guesses = new Guesses();

    Lookups(Source source, Problem problem) {
        this.source = source;
        this.problem = problem;
    }

    /** In the source's order, with the deprecated ones last. */
    Answer<Candidate> candidates(Spec spec) {
        return ask(
                candidates,
                spec,
                () -> source.candidates(spec).stream()
                        .sorted(Comparator.comparing(
                                candidate -> candidate.deprecation().isPresent()))
                        .toList());
    }

    Answer<Dependency> dependencies(PackageName name, Release release) {
        Answer<Dependency> declared = ask(dependencies, release, () -> source.dependencies(release));
        return new Answer<>(PackagePaths.anchor(name, release, declared.items()), declared.absence());
    }

    /** Starts on a spec that is about to be needed and, the first time for each name, on what its best release needs. */
    void start(PackageName name, Spec spec) {
        boolean first = explored.add(name);
        if (first || !candidates.isAsked(spec)) {
            guesses.add(() -> {
                List<Candidate> found = candidates(spec).items();
                if (first && !found.isEmpty() && !guesses.isClosed()) {
                    anticipate(dependencies(name, found.get(0).release()).items());
                }
            });
        }
    }

    /** Starts on what a release needs. */
    void start(PackageName name, Release release) {
        guesses.add(() -> dependencies(name, release));
    }

    /** Starts on what these dependencies lead to. A package that is kept is followed through the lock, and never asked about. */
    void anticipate(List<Dependency> needed) {
        Deque<Dependency> queue = new ArrayDeque<>(needed);
        while (!queue.isEmpty()) {
            Dependency next = queue.removeFirst();
            Spec spec = problem.specOf(next);
            if (next.optional() || !problem.permits(next.name(), spec)) {
                continue;
            }
            List<LockedPackage> locks = problem.locksOf(next.name());
            if (locks.isEmpty() && !explored.contains(next.name())) {
                start(next.name(), spec);
            }
            for (LockedPackage lock : locks) {
                if (lock.satisfies(spec) && followed.add(next.name())) {
                    queue.addAll(lock.dependencies());
                }
            }
        }
    }

    /** Whoever asks first does the work, so the solver never waits behind a queue of guesses. */
    private static <K, T> Answer<T> ask(Memo<K, Answer<T>> asked, K key, Supplier<List<T>> question) {
        return asked.get(key, () -> {
            try {
                return new Answer<>(question.get(), null);
            } catch (SkillException e) {
                if (ABSENCES.contains(e.code()) && e.kind() == SkillException.Kind.REFUSED) {
                    return new Answer<>(List.of(), e);
                }
                throw e;
            }
        });
    }

    @Override
    public void close() {
        guesses.close();
    }
}
