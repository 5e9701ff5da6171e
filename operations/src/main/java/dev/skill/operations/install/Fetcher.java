package dev.skill.operations.install;

import static java.util.Objects.requireNonNull;

import dev.skill.audit.content.Scan;
import dev.skill.audit.content.Scanner;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.installer.Integrity;
import dev.skill.installer.SkillLoader;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Fetches packages for one install, has each skill scanned and hashed once, and keeps what it read for the plan. */
final class Fetcher {
    /** Fetching waits on the network far more than on the processor. */
    static final int FETCHES_AT_ONCE = 64;

    private final Source source;
    private final SkillLoader loader;

    private final Reporter reporter;
    private final Map<PackageName, Fetched> fetched = new ConcurrentHashMap<>();
    private final Map<SkillName, Skill> skills = new ConcurrentHashMap<>();
    private final Map<String, Scan> scans = new ConcurrentHashMap<>();

    Fetcher(Source source, SkillLoader loader, Reporter reporter) {
        this.source = source;
        this.loader = loader;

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

    /** Fetches those of these skills that are not at hand yet, and holds them to the lock. Warns of other folders that have changed since. */
    List<Incoming> restore(Lock lock, Set<SkillName> needed) {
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
        List<LockedPackage> unread = lock.packages().values().stream()
                .filter(locked -> !fetched.containsKey(locked.name()))
                .toList();
        Integrity.ofFolders(Lock.of(unread), source, loader).forEach(reporter::warn);
        return incoming(Lock.of(owners));
    }

    FileTree files(SkillName name) {
        return requireNonNull(skills.get(name)).files();
    }

    List<Incoming> incoming(Lock lock) {
        List<Incoming> incoming = new ArrayList<>();
        for (LockedPackage locked : lock.packages().values()) {
            Fetched content = fetched.get(locked.name());
            if (content != null) {
                List<Skill> read = new ArrayList<>();
                Map<String, Scan> found = new HashMap<>();
                for (LockedSkill skill : locked.skills().values()) {
                    String hash = skill.fingerprint().hash();
                    if (skills.containsKey(skill.name())) {
                        read.add(skills.get(skill.name()));
                        found.put(hash, requireNonNull(scans.get(hash)));
                    }
                }
                incoming.add(new Incoming(locked, content, read, found));
            }
        }
        return incoming;
    }

    private List<LockedSkill> absent(LockedPackage locked, Set<SkillName> needed) {
        return locked.skills().values().stream()
                .filter(skill -> needed.contains(skill.name()) && !skills.containsKey(skill.name()))
                .toList();
    }

    private LockedSkill admit(Skill skill) {
        skills.put(skill.name(), skill);
        Fingerprint fingerprint = Fingerprint.of(skill.files());
        Scan scan = Scanner.scan(skill);
        scans.put(fingerprint.hash(), scan);
        return new LockedSkill(skill.name(), skill.path(), skill.repairs(), scan.capabilities(), fingerprint);
    }
}
