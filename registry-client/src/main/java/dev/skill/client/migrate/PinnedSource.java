package dev.skill.client.migrate;

import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Offers a chosen release first, so that the lock gets the installed commit while the manifest keeps its branch. */
public final class PinnedSource implements Source {
    private final Source source;
    private final Map<Spec, Release> pins = new ConcurrentHashMap<>();

    /** {@code source} is not closed with this one. */
    public PinnedSource(Source source) {
        this.source = source;
    }

    public void pin(Spec spec, Release release) {
        pins.put(spec, release);
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        Release pinned = pins.get(spec);
        return pinned == null ? source.candidates(spec) : List.of(Candidate.of(pinned));
    }

    @Override
    public List<Dependency> dependencies(Release release) {
        return source.dependencies(release);
    }

    @Override
    public Fetched fetch(Release release) {
        return source.fetch(release);
    }
}
