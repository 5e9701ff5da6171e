package dev.skill.installer;

import static java.util.Objects.requireNonNull;

import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.Demand;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Release;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Resolved;
import dev.skill.resolver.Resolver;
import dev.skill.resolver.Source;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Makes the new lock, and keeps the content of every skill that it had to fetch on the way. */
final class Locking {
    /** Fetching waits on the network far more than on the processor. */
    private static final int FETCHES_AT_ONCE = 64;

    private final Source source;
    private final SkillLoader loader;
    private final Review review;
    private final Reporter reporter;
    private final Map<PackageName, Fetched> fetched = new ConcurrentHashMap<>();
    private final Map<SkillName, Skill> skills = new ConcurrentHashMap<>();

    Locking(Source source, SkillLoader loader, Review review, Reporter reporter) {
        this.source = source;
        this.loader = loader;
        this.review = review;
        this.reporter = reporter;
    }

    Lock lock(Manifest manifest, List<Lock> sides, Set<PackageName> moving) {
        reporter.progress("Resolving");
        // Where both sides of a merge have a package, the newer release is tried first.
        List<LockedPackage> old = sides.stream()
                .flatMap(side -> side.packages().values().stream())
                .sorted(Comparator.comparing(
                                (LockedPackage locked) -> locked.release().version())
                        .reversed())
                .toList();
        Map<PackageName, List<LockedPackage>> oldByName =
                old.stream().collect(Collectors.groupingBy(LockedPackage::name));
        SortedMap<PackageName, Resolved> chosen = new Resolver(source).resolve(manifest, old, moving);
        SortedMap<PackageName, Demand> demands =
                Demand.walk(manifest, name -> requireNonNull(chosen.get(name)).dependencies());
        return Lock.of(Parallel.map(List.copyOf(demands.entrySet()), FETCHES_AT_ONCE, demand -> {
            PackageName name = demand.getKey();
            Resolved resolved = requireNonNull(chosen.get(name));
            Optional<LockedPackage> same = oldByName.getOrDefault(name, List.of()).stream()
                    .filter(locked -> locked.release().isSameAs(resolved.release())
                            && !(moving.contains(name) && changesInPlace(locked.release())))
                    .min(Comparator.comparing(locked -> !locked.demand()
                            .selection()
                            .equals(demand.getValue().selection())));
            return lock(name, resolved, demand.getValue(), same);
        }));
    }

    private LockedPackage lock(PackageName name, Resolved resolved, Demand demand, Optional<LockedPackage> same) {
        Release release = same.map(LockedPackage::release).orElse(resolved.release());
        Digest pinned = release.digest();
        Digest offered = resolved.release().digest();
        if (pinned != null
                && offered != null
                && pinned.algorithm() == offered.algorithm()
                && !changesInPlace(release)) {
            pinned.require(offered, name + "@" + release.version());
        }
        if (same.isPresent() && same.get().demand().selection().equals(demand.selection())) {
            return same.get().withDemand(demand);
        }
        resolved.candidate()
                .deprecation()
                .ifPresent(
                        message -> reporter.warn("`" + name + "@" + release.version() + "` is deprecated: " + message));
        Fetched content = fetch(name, release);
        SortedMap<SkillName, LockedSkill> locked = new TreeMap<>();
        for (LockedSkill skill : Parallel.map(loader.select(name, content, demand.selection()), this::admit)) {
            if (locked.put(skill.name(), skill) != null) {
                throw SkillException.refused(
                                "name-clash", "`" + name + "` would install two skills as `" + skill.name() + "`")
                        .hint("choose another name with `--as`");
            }
            same.map(earlier -> earlier.skills().get(skill.name()))
                    .filter(earlier -> earlier.path().equals(skill.path()))
                    .ifPresent(earlier -> requireLocked(name, release, earlier, skill.fingerprint()));
        }
        return new LockedPackage(
                name,
                content.release(),
                demand,
                content.info().license(),
                resolved.dependencies(),
                content.info().commands(),
                locked);
    }

    /** Fetches those of these skills that are not at hand yet, and holds them to the lock. */
    void restore(Lock lock, Set<SkillName> needed) {
        List<LockedPackage> owners = lock.packages().values().stream()
                .filter(locked -> !absent(locked, needed).isEmpty())
                .toList();
        Parallel.map(owners, FETCHES_AT_ONCE, owner -> {
            Fetched content = fetch(owner.name(), owner.release());
            if (!content.info().commands().equals(owner.commands())) {
                throw mismatch(owner.name(), owner.release(), "the commands of `" + owner.name() + "` are");
            }
            return Parallel.map(absent(owner, needed), locked -> {
                LockedSkill found = admit(loader.reload(content, locked));
                requireLocked(owner.name(), owner.release(), locked, found.fingerprint());
                return found;
            });
        });
    }

    /** An author who edits a folder and installs would otherwise wonder why nothing happened. */
    void warnOfChangedFolders(Lock lock) {
        for (LockedPackage locked : lock.packages().values()) {
            if (isFolder(locked.release()) && !fetched.containsKey(locked.name())) {
                try {
                    Fetched now = source.fetch(locked.release());
                    locked.skills()
                            .values()
                            .forEach(skill -> requireLocked(
                                    locked.name(),
                                    locked.release(),
                                    skill,
                                    Fingerprint.of(loader.reload(now, skill).files())));
                } catch (SkillException e) {
                    reporter.warn(
                            e.code().equals("integrity")
                                    ? "`" + locked.release().origin()
                                            + "` has changed since it was locked; take the change with `skill update "
                                            + locked.name() + "`"
                                    : e.getMessage() + "; keeping the installed copy of `" + locked.name() + "`");
                }
            }
        }
    }

    FileTree files(SkillName name) {
        return requireNonNull(skills.get(name)).files();
    }

    List<Proposal.Incoming> incoming(Lock lock) {
        return lock.packages().values().stream()
                .filter(locked -> fetched.containsKey(locked.name()))
                .map(locked -> new Proposal.Incoming(
                        locked,
                        requireNonNull(fetched.get(locked.name())),
                        locked.skills().keySet().stream()
                                .filter(skills::containsKey)
                                .map(skills::get)
                                .toList()))
                .toList();
    }

    static void requireDistinctSkills(Lock lock) {
        Map<SkillName, LockedPackage> owners = new HashMap<>();
        for (LockedPackage locked : lock.packages().values()) {
            for (SkillName skill : locked.skills().keySet()) {
                LockedPackage other = owners.put(skill, locked);
                if (other != null) {
                    throw SkillException.refused(
                                    "name-clash",
                                    "both `" + other.name() + "` and `" + locked.name() + "` have a skill named `"
                                            + skill + "`")
                            .hint("install one under another name with `--as " + skill
                                    + "=NEW-NAME`, or choose skills with `--skill`");
                }
            }
        }
    }

    private List<LockedSkill> absent(LockedPackage locked, Set<SkillName> needed) {
        return locked.skills().values().stream()
                .filter(skill -> needed.contains(skill.name()) && !skills.containsKey(skill.name()))
                .toList();
    }

    private Fetched fetch(PackageName name, Release release) {
        reporter.progress("Fetching " + name);
        Fetched content = source.fetch(release);
        fetched.put(name, content);
        return content;
    }

    private LockedSkill admit(Skill skill) {
        skills.put(skill.name(), skill);
        Fingerprint fingerprint = Fingerprint.of(skill.files());
        return new LockedSkill(
                skill.name(), skill.path(), skill.repairs(), review.inspect(skill, fingerprint), fingerprint);
    }

    private static void requireLocked(PackageName owner, Release release, LockedSkill locked, Fingerprint found) {
        boolean sameModes = (Environment.isWindows() && isFolder(release))
                || found.executable().equals(locked.fingerprint().executable());
        if (!found.hash().equals(locked.fingerprint().hash()) || !sameModes) {
            throw mismatch(owner, release, "the files of `" + locked.name() + "` are")
                    .withDetails(Drift.between(locked.fingerprint(), found).lines(locked.path()));
        }
    }

    private static SkillException mismatch(PackageName owner, Release release, String subject) {
        return SkillException.refused(
                        "integrity",
                        "in `" + release.origin() + "`, " + subject + " not what `" + Lock.FILE + "` records")
                .hint(
                        changesInPlace(release)
                                ? "if the change is meant, take it with `skill update " + owner + "`"
                                : "the lock was edited, or the source was tampered with; see `git log -p " + Lock.FILE
                                        + "`");
    }

    /** Whether one version can honestly have other content later. */
    private static boolean changesInPlace(Release release) {
        return release.origin() instanceof Origin.Local || release.origin() instanceof Origin.Web;
    }

    private static boolean isFolder(Release release) {
        return release.origin() instanceof Origin.Local && release.digest() == null;
    }
}
