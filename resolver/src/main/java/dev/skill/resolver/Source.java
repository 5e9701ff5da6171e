package dev.skill.resolver;

import dev.skill.core.SkillException;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Somewhere that packages come from. Every method may be called from several threads at once, and more than once for the
 * same thing, so a source remembers what it has learned for as long as it is open.
 */
public interface Source extends AutoCloseable {
    /** The code of a refusal that a solver may route around, by choosing a release that does not need the package. */
    String NOT_FOUND = "not-found";

    /** The code of a refusal for a word that names nothing at an origin that does exist. */
    String NO_SUCH_REF = "no-such-ref";
    /**
     * The releases that satisfy the spec now, the most wanted first; none if the origin has no such version.
     *
     * @throws SkillException with the code {@link #NOT_FOUND} if the origin itself does not exist
     */
    List<Candidate> candidates(Spec spec);

    /** What the release needs, from its files unless the source knows a quicker way. A path among them is relative to the package; {@link PackagePaths} makes it the project's. */
    default List<Dependency> dependencies(Release release) {
        return fetch(release).info().dependencies();
    }

    /**
     * The release's files, checked against its pin. A pinned release in a warm cache needs no network. The files can be
     * read until the source is closed.
     */
    Fetched fetch(Release release);

    /**
     * As {@link #fetch}, for a caller that holds each skill that it takes to the lock's own hash. A source may then give
     * the locked skills alone, where its pin also covers other things that have changed since.
     */
    default Fetched restore(LockedPackage locked) {
        return fetch(locked.release());
    }

    /** The date that the release's author gave it, where a candidate has none because it takes a download to learn. */
    default Optional<Instant> dateOf(Release release) {
        return Optional.empty();
    }

    /** What a spec that follows a branch got at that time; nothing for other specs, or if the branch is younger. */
    default Optional<Release> asOf(Spec spec, Instant time) {
        return Optional.empty();
    }

    /** This source, asking {@code guard} before it contacts a place that a plugin's marketplace names. */
    default Source guardedBy(Consumer<Origin> guard) {
        return this;
    }

    /** The release that the spec gets now. */
    default Optional<Release> best(Spec spec) {
        return candidates(spec).stream().findFirst().map(Candidate::release);
    }

    /** The first of the ways to ask the origin that gets the release. The last is known to, and is not tried. */
    default Spec specFor(Release release, Origin origin, List<Selector> ways) {
        for (Selector way : ways.subList(0, ways.size() - 1)) {
            Spec spec = new Spec(origin, way);
            try {
                if (best(spec).filter(release::isSameAs).isPresent()) {
                    return spec;
                }
            } catch (SkillException e) {
                if (!e.code().equals(NO_SUCH_REF)) {
                    throw e;
                }
            }
        }
        return new Spec(origin, ways.get(ways.size() - 1));
    }

    /** A view that offers other candidates, and fetches as this source does. Closing it closes nothing. */
    default Source offering(Function<Spec, List<Candidate>> offer) {
        Source source = this;
        return new Source() {
            @Override
            public List<Candidate> candidates(Spec spec) {
                return offer.apply(spec);
            }

            @Override
            public List<Dependency> dependencies(Release release) {
                return source.dependencies(release);
            }

            @Override
            public Fetched fetch(Release release) {
                return source.fetch(release);
            }

            @Override
            public Fetched restore(LockedPackage locked) {
                return source.restore(locked);
            }
        };
    }

    @Override
    default void close() {}
}
