package dev.skill.cli.audit;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.supply.Ancestry;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.cli.Session;
import dev.skill.cli.project.Installation;
import dev.skill.cli.terminal.Styled;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.RegistryServices.Advisory;
import dev.skill.core.SkillException;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.installer.InstallOptions;
import dev.skill.installer.Outcome;
import dev.skill.installer.goal.Update;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Resolver;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Moves packages off versions that have advisories, within what the manifest allows, and completes the lock's capabilities. */
final class AuditFix {
    private final Session session;
    private final Project project;
    private final boolean dryRun;
    private final List<String> done = new ArrayList<>();

    AuditFix(Session session, boolean dryRun) {
        this.session = session;
        this.project = session.project();
        this.dryRun = dryRun;
    }

    /** Returns a line for each change. */
    List<String> run() {
        Manifest manifest = project.manifest();
        Lock lock = project.lock();
        Evidence evidence = new Evidence();
        ProjectAudit audit = new ProjectAudit(session, manifest, lock, evidence);
        audit.audit((skill, owner) -> true);
        record(lock, audit.lockAsScanned());
        Acceptances accepted = Acceptances.of(manifest);
        List<LockedPackage> affected = evidence.findings.stream()
                .filter(audited -> audited.finding().rule().equals(SupplyRules.ADVISORY)
                        && accepted.reasonFor(audited).isEmpty())
                .map(audited -> lock.named(audited.finding().skill()))
                .distinct()
                .toList();
        if (!affected.isEmpty()) {
            update(manifest, lock, affected);
        }
        done.forEach(line -> session.output().status(Styled.green(dryRun ? "Would fix" : "Fixed"), ": " + line));
        return dryRun ? List.of() : done;
    }

    private void record(Lock lock, Lock scanned) {
        if (scanned.equals(lock)) {
            return;
        }
        if (!dryRun) {
            session.rewrite(project.lockFile(), () -> {
                if (!project.lock().equals(lock)) {
                    throw SkillException.refused("lock-changed", "`" + Lock.FILE + "` changed during the audit")
                            .hint("run ", command("audit --fix"), " again");
                }
                return scanned.text();
            });
        }
        done.add("`" + Lock.FILE + "` records all that its skills can do");
    }

    /** Each fix is solved before it is made, so one that is impossible does not hold up the others. */
    private void update(Manifest manifest, Lock lock, List<LockedPackage> affected) {
        Source permitted = session.permittedSource();
        Map<Origin, List<VersionRange>> avoided = new HashMap<>();
        Set<PackageName> moving = new TreeSet<>();
        for (LockedPackage locked : affected) {
            Origin origin = locked.release().origin();
            avoided.put(origin, vulnerableRanges(locked));
            Source source = avoiding(permitted, Map.copyOf(avoided));
            Optional<Set<PackageName>> enough = Stream.of(Set.of(locked.name()), withDependents(locked.name(), lock))
                    .map(some -> Stream.concat(moving.stream(), some.stream()).collect(Collectors.toSet()))
                    .filter(tried -> solves(source, manifest, lock, tried))
                    .findFirst();
            enough.ifPresent(moving::addAll);
            if (enough.isEmpty()) {
                warnOfNoFix(locked, source, Ancestry.of(manifest, lock));
                avoided.remove(origin);
            }
        }
        if (moving.isEmpty()) {
            return;
        }
        Outcome outcome = Installation.apply(
                session,
                avoiding(permitted, avoided),
                new Update(moving.stream().map(PackageName::text).toList()),
                InstallOptions.of(dryRun, false));
        if (!dryRun) {
            Installation.around(session).after(outcome.proposal());
        }
        for (LockedPackage old : lock.packages().values()) {
            Optional<Release> now = outcome.proposal().after().get(old.name()).map(LockedPackage::release);
            if (!now.equals(Optional.of(old.release()))) {
                done.add(old.name() + " " + old.release().label()
                        + now.map(release -> " -> " + release.label()).orElse(" removed"));
            }
        }
    }

    /** Asked of every version, since a newer one may have an advisory that the locked one has not. */
    private List<VersionRange> vulnerableRanges(LockedPackage locked) {
        NpmClient client = session.sources().npm();
        PackageName name = locked.release().origin().defaultName();
        Set<Version> versions = new TreeSet<>(Set.of(locked.release().version()));
        client.find(name)
                .ifPresent(packument -> versions.addAll(packument.versions().keySet()));
        return client.services(client.registryOf(name)).advisories(Map.of(name, versions)).orElse(List.of()).stream()
                .map(Advisory::vulnerable)
                .toList();
    }

    private boolean solves(Source source, Manifest manifest, Lock lock, Set<PackageName> moving) {
        try {
            new Resolver(source).resolve(manifest, List.copyOf(lock.packages().values()), moving);
            return true;
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            session.output()
                    .debug("moving " + Words.quoted(moving, moving.size()) + " is not enough: " + e.getMessage());
            return false;
        }
    }

    private void warnOfNoFix(LockedPackage locked, Source source, Ancestry ancestry) {
        Optional<Version> free = source.candidates(new Spec(locked.release().origin(), Selector.DEFAULT)).stream()
                .map(candidate -> candidate.release().version())
                // The nearest newer one is the likeliest to suit everything else that needs the package.
                .min(Comparator.comparing((Version version) ->
                                version.compareTo(locked.release().version()) < 0)
                        .thenComparing(Comparator.naturalOrder()));
        session.output()
                .warn("cannot fix `" + locked.name() + "`: "
                        + free.map(version -> version
                                        + " has no advisory, but is outside what is required; allow it under `"
                                        + (ancestry.pathTo(locked.name()).size() == 1 ? "dependencies" : "overrides")
                                        + "` in `" + Manifest.FILE + "`")
                                .orElse("every version has an advisory"));
    }

    private static Set<PackageName> withDependents(PackageName name, Lock lock) {
        return lock.packages().keySet().stream()
                .filter(other -> new Ancestry(List.of(other), lock).reached().contains(name))
                .collect(Collectors.toSet());
    }

    private static Source avoiding(Source source, Map<Origin, List<VersionRange>> avoided) {
        return source.offering(spec -> source.candidates(spec).stream()
                .filter(candidate -> avoided.getOrDefault(spec.origin(), List.of()).stream()
                        .noneMatch(range -> range.spans(candidate.release().version())))
                .toList());
    }
}
