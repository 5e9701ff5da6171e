package dev.skill.installer;

import static java.util.Objects.requireNonNull;

import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Fetches packages for one install, has each skill reviewed and hashed once, and keeps what it read for the plan. */
final class Fetcher {
    /** Fetching waits on the network far more than on the processor. */
    static final int FETCHES_AT_ONCE = 64;

    private final Source source;
    private final SkillLoader loader;
    private final Review review;
    private final Reporter reporter;
    private final Map<PackageName, Fetched> fetched = new ConcurrentHashMap<>();
    private final Map<SkillName, Skill> skills = new ConcurrentHashMap<>();

    Fetcher(Source source, SkillLoader loader, Review review, Reporter reporter) {
        this.source = source;
        this.loader = loader;
        this.review = review;
        this.reporter = reporter;
    }

    Fetched fetch(PackageName name, Release release) {
        reporter.progress("Fetching " + name);
        Fetched content = source.fetch(release);
        fetched.put(name, content);
        return content;
    }

    /** The chosen skills of a package, as a lock holds them. */
    List<LockedSkill> admit(PackageName name, Fetched content, Selection selection) {
        return Parallel.map(loader.select(name, content, selection), this::admit);
    }

    /** Fetches those of these skills that are not at hand yet, and holds them to the lock. */
    void restore(Lock lock, Set<SkillName> needed) {
        List<LockedPackage> owners = lock.packages().values().stream()
                .filter(locked -> !absent(locked, needed).isEmpty())
                .toList();
        Parallel.map(owners, FETCHES_AT_ONCE, owner -> {
            Fetched content = fetch(owner.name(), owner.release());
            Integrity.requireCommands(owner, content);
            return Parallel.map(absent(owner, needed), locked -> {
                LockedSkill found = admit(loader.reload(content, locked));
                Integrity.requireFiles(owner.name(), owner.release(), locked, found.fingerprint());
                return found;
            });
        });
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

    /** The packages that were not fetched. */
    Lock unread(Lock lock) {
        return Lock.of(lock.packages().values().stream()
                .filter(locked -> !fetched.containsKey(locked.name()))
                .toList());
    }

    private List<LockedSkill> absent(LockedPackage locked, Set<SkillName> needed) {
        return locked.skills().values().stream()
                .filter(skill -> needed.contains(skill.name()) && !skills.containsKey(skill.name()))
                .toList();
    }

    private LockedSkill admit(Skill skill) {
        skills.put(skill.name(), skill);
        Fingerprint fingerprint = Fingerprint.of(skill.files());
        return new LockedSkill(
                skill.name(), skill.path(), skill.repairs(), review.inspect(skill, fingerprint), fingerprint);
    }
}
