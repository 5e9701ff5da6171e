package dev.skill.client;

import static java.util.Objects.requireNonNull;

import dev.skill.core.Memo;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One source for all origins. Each kind's own source is built when it is first needed. */
final class RoutingSource implements Source {
    private final Map<Class<? extends Origin>, Supplier<Source>> kinds;
    private final Memo<Class<? extends Origin>, Source> sources = new Memo<>();

    RoutingSource(Map<Class<? extends Origin>, Supplier<Source>> kinds) {
        this.kinds = kinds;
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        return route(spec.origin()).candidates(spec);
    }

    @Override
    public List<Dependency> dependencies(Release release) {
        return route(release.origin()).dependencies(release);
    }

    @Override
    public Fetched fetch(Release release) {
        return route(release.origin()).fetch(release);
    }

    @Override
    public Fetched restore(LockedPackage locked) {
        return route(locked.origin()).restore(locked);
    }

    @Override
    public Optional<Instant> dateOf(Release release) {
        return route(release.origin()).dateOf(release);
    }

    @Override
    public Optional<Release> asOf(Spec spec, Instant time) {
        return route(spec.origin()).asOf(spec, time);
    }

    @Override
    public Source guardedBy(Consumer<Origin> guard) {
        Map<Class<? extends Origin>, Supplier<Source>> guarded = new HashMap<>();
        kinds.forEach((kind, source) ->
                guarded.put(kind, () -> sources.get(kind, source).guardedBy(guard)));
        return new RoutingSource(guarded);
    }

    @Override
    public void close() {
        sources.known().forEach(Source::close);
    }

    private Source route(Origin origin) {
        return sources.get(origin.getClass(), requireNonNull(kinds.get(origin.getClass())));
    }
}
