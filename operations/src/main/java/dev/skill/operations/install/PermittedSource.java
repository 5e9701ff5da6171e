package dev.skill.operations.install;

import dev.skill.audit.policy.Policy;
import dev.skill.client.Sources;
import dev.skill.client.npm.Packument;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Submodules;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PluginPin;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Never contacts a source that the policy forbids, and offers no release that it denies or finds too new. */
public final class PermittedSource implements Source {
    private final Source source;
    private final Policy policy;
    private final List<Release> locked;
    private final Reporter reporter;
    private final Instant now = Instant.now();

    private PermittedSource(Source source, Policy policy, List<Release> locked, Reporter reporter) {
        this.source = source.guardedBy(this::requireAllowed);
        this.policy = policy;
        this.locked = locked;
        this.reporter = reporter;
    }

    /** For a caller that has read neither the manifest nor the lock. */
    public static Source of(Source source, Project project, Reporter reporter) {
        return of(source, project.manifestOrEmpty(), project, reporter);
    }

    public static Source of(Sources sources, Manifest manifest, Lock lock) {
        return of(sources.all(), manifest, List.of(lock), sources.reporter());
    }

    /** The lock is read only if there is a policy. */
    public static Source of(Source source, Manifest manifest, Project project, Reporter reporter) {
        return manifest.field(Policy.KEY).isPresent() ? of(source, manifest, project.lockSides(), reporter) : source;
    }

    /** The source itself if the manifest has no policy. */
    public static Source of(Source source, Manifest manifest, List<Lock> locks, Reporter reporter) {
        if (!manifest.field(Policy.KEY).isPresent()) {
            return source;
        }
        List<Release> locked = locks.stream()
                .flatMap(side -> side.packages().values().stream())
                .map(LockedPackage::release)
                .toList();
        return new PermittedSource(source, Policy.of(manifest), locked, reporter);
    }

    @Override
    public List<Candidate> candidates(Spec spec) {
        requireAllowed(spec.origin());
        List<Candidate> offered = source.candidates(atOldEnoughMarketplace(spec)).stream()
                .filter(candidate -> !(spec.origin() instanceof PluginOrigin
                        && spec.rulesOut(candidate.release().version())))
                .toList();
        if (spec.origin() instanceof GitOrigin && policy.latestDate(now).isPresent()) {
            return oldEnough(spec, offered);
        }
        Optional<SkillException> ofBest = offered.stream().findFirst().flatMap(this::refusalOf);
        if (ofBest.isPresent()
                && spec.origin() instanceof NpmOrigin
                && spec.selector().equals(new Selector.Ref(Packument.LATEST))) {
            return candidates(new Spec(spec.origin(), Selector.DEFAULT));
        }
        List<Candidate> allowed = offered.stream()
                .filter(candidate -> refusalOf(candidate).isEmpty())
                .toList();
        if (ofBest.isPresent()) {
            if (allowed.isEmpty()) {
                throw ofBest.get();
            }
            reporter.warn("passing over a version: " + ofBest.get().getMessage());
        }
        return allowed;
    }

    /** A plugin is taken as its marketplace listed it at a commit that is old enough. */
    private Spec atOldEnoughMarketplace(Spec spec) {
        if (!(spec.origin() instanceof PluginOrigin plugin
                        && plugin.marketplace().origin() instanceof GitOrigin)
                || spec.selector() instanceof Selector.Ref
                || policy.latestDate(now).isEmpty()) {
            return spec;
        }
        return best(plugin.marketplace())
                .filter(aged -> !source.best(plugin.marketplace()).equals(Optional.of(aged)))
                .flatMap(Release::commit)
                .map(commit -> new Spec(plugin, new Selector.Ref(commit)))
                .orElse(spec);
    }

    /** Those that are locked, and the marketplaces of locked plugins. */
    private Stream<Release> lockedCommits(Origin origin) {
        return locked.stream()
                .map(release -> release.origin() instanceof PluginOrigin plugin
                        ? PluginPin.of(plugin, release).marketplace()
                        : release)
                .filter(release -> release.origin().equals(origin));
    }

    /** A commit's date takes a download, so only the best are dated here, and the others when the solver turns to them. */
    private List<Candidate> oldEnough(Spec spec, List<Candidate> offered) {
        Optional<SkillException> ofBest = offered.stream().findFirst().flatMap(best -> refusalOfCommit(best.release()));
        if (ofBest.isEmpty()) {
            return offered;
        }
        List<Candidate> allowed = offered.stream()
                .dropWhile(candidate -> refusalOfCommit(candidate.release()).isPresent())
                .toList();
        if (allowed.isEmpty()) {
            Instant latest = policy.latestDate(now).orElseThrow();
            Release earlier = source.asOf(spec, latest).orElseThrow(ofBest::get);
            // An update must not go back behind what is locked.
            allowed = List.of(Candidate.of(lockedCommits(earlier.origin())
                    .filter(kept -> source.dateOf(kept).filter(latest::isBefore).isPresent())
                    .findFirst()
                    .orElse(earlier)));
        }
        reporter.warn("passing over a version: " + ofBest.get().getMessage());
        return allowed;
    }

    private Optional<SkillException> refusalOfCommit(Release release) {
        return release.origin() instanceof GitOrigin
                        && policy.latestDate(now).isPresent()
                        && lockedCommits(release.origin())
                                .noneMatch(kept -> kept.commit().equals(release.commit()))
                ? policy.refusalOfAge(release, source.dateOf(release), now)
                : Optional.empty();
    }

    @Override
    public List<Dependency> dependencies(Release release) {
        requireAllowed(release.origin());
        refusalOfCommit(release).ifPresent(refusal -> {
            throw refusal;
        });
        return source.dependencies(release);
    }

    @Override
    public Fetched fetch(Release release) {
        requireAllowed(release.origin());
        return guarded(source.fetch(release));
    }

    @Override
    public Fetched restore(LockedPackage locked) {
        requireAllowed(locked.origin());
        return guarded(source.restore(locked));
    }

    private Fetched guarded(Fetched fetched) {
        return new Fetched(
                fetched.release(), Submodules.guarded(fetched.files(), this::requireAllowed), fetched.info());
    }

    /** Other sources' packages get their names later, and are judged then. An update must not undo what is locked for being too new. */
    private Optional<SkillException> refusalOf(Candidate candidate) {
        Release release = candidate.release();
        Optional<SkillException> denied =
                release.origin().registryName().flatMap(name -> policy.refusalOf(name, release));
        return denied.or(() -> locked.stream().anyMatch(release::isSameAs)
                ? Optional.empty()
                : policy.refusalOfAge(release, candidate.published(), now));
    }

    private void requireAllowed(Origin origin) {
        policy.refusalOf(origin).ifPresent(refusal -> {
            throw refusal;
        });
    }
}
