package dev.skill.operations.install;

import static java.util.Objects.requireNonNull;

import dev.skill.audit.accept.ScannedSkill;
import dev.skill.client.SourceSettings;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.skill.Repair;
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
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fetches packages for one install, has each skill scanned and hashed once, and keeps what it read for the plan. */
final class Fetcher {
    /** Fetching waits on the network far more than on the processor. */
    static final int FETCHES_AT_ONCE = 64;

    private final Source source;
    private final SkillLoader loader;
    private final Function<Skill, ScannedSkill> scanner;

    private final Reporter reporter;
    private final Map<PackageName, Fetched> fetched = new ConcurrentHashMap<>();
    private final Map<SkillName, ScannedSkill> skills = new ConcurrentHashMap<>();
    private final Map<PackageName, Fetched> plugins = new ConcurrentHashMap<>();
    private final Map<PackageName, Incoming.ScannedFolder> folders = new ConcurrentHashMap<>();

    private final Map<Asked, Reading> readings = new ConcurrentHashMap<>();

    private record Asked(PackageName name, Selection selection, Precedent precedent) {}

    /** What {@link #readsBetterNow} loaded, for the install that follows. */
    private record Reading(List<Skill> skills, List<String> warnings) {}

    Fetcher(Source source, SkillLoader loader, Reporter reporter) {
        this(source, loader, ScannedSkill::of, reporter);
    }

    Fetcher(Source source, SkillLoader loader, Function<Skill, ScannedSkill> scanner, Reporter reporter) {
        this.scanner = scanner;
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
        return admit(name, content, selection, Precedent.NONE);
    }

    List<LockedSkill> admit(PackageName name, Fetched content, Selection selection, Precedent precedent) {
        Reading early = readings.remove(new Asked(name, selection, precedent));
        if (early == null) {
            return Parallel.map(loader.following(precedent).select(name, content, selection), this::admit);
        }
        early.warnings().forEach(reporter::warn);
        return Parallel.map(early.skills(), this::admit);
    }

    /** Whether an update that finds no newer commit still has something to mend: dead references, or another agent's build. */
    boolean readsBetterNow(LockedPackage locked, Precedent precedent) {
        if (locked.release().commit().isEmpty()
                || locked.components().isPresent()
                || locked.skills().values().stream()
                        .allMatch(skill -> skill.path().isEmpty())
                || locked.skills().values().stream()
                        .anyMatch(skill -> skill.repairs().contains(Repair.REFERENCES))) {
            return false;
        }
        Selection selection = locked.requirement().selection();
        List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        List<Skill> now =
                loader.following(precedent).select(locked.name(), source.restore(locked), selection, warnings::add);
        Set<String> paths =
                locked.skills().values().stream().map(LockedSkill::path).collect(Collectors.toSet());
        boolean better = now.stream()
                .anyMatch(skill -> skill.repairs().contains(Repair.REFERENCES) || !paths.contains(skill.path()));
        if (better) {
            readings.put(new Asked(locked.name(), selection, precedent), new Reading(now, warnings));
        }
        return better;
    }

    /** A skill of a release that stays is rebuilt by the repairs that its entry names, where today's give other bytes. */
    LockedSkill keep(LockedPackage owner, LockedSkill earlier, LockedSkill today) {
        if (today.fingerprint().matches(earlier.fingerprint())) {
            return today;
        }
        Skill rebuilt = loader.reload(source.restore(owner), earlier);
        Integrity.requireFiles(owner.name(), owner.release(), earlier, Fingerprint.of(rebuilt.files()));
        // Its paths follow the skills beside it, which the new choice may have renamed or left out.
        if (Stream.of(earlier, today).anyMatch(skill -> skill.repairs().contains(Repair.REFERENCES))) {
            return today;
        }
        admit(rebuilt);
        return earlier.withTies(today.ties());
    }

    /** Fetches those of these skills that are not at hand yet, and holds them to the lock. Warns of other folders that have changed since. */
    List<Incoming> restore(Lock lock, Set<SkillName> needed) {
        List<LockedPackage> owners = lock.packages().values().stream()
                .filter(locked -> !absent(locked, needed).isEmpty())
                .toList();
        Parallel.map(owners, FETCHES_AT_ONCE, owner -> {
            reporter.progress("Fetching " + owner.name());
            Fetched content = source.restore(owner);
            fetched.put(owner.name(), content);
            Integrity.requireCommands(owner, content, loader.settings().limits());
            Fetched view = Plugins.asLocked(content, owner, loader.settings().limits());
            absent(owner, needed).stream()
                    .filter(skill -> !skill.repairs().contains(Repair.FILES))
                    .forEach(skill -> content.files().expect(skill.path()));
            return Parallel.map(absent(owner, needed), locked -> {
                LockedSkill found = admit(loader.reload(view, locked));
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

    /** Puts the package aside if it is a plugin, whose parts are named once all other packages are known. */
    boolean defer(PackageName name, Fetched content) {
        boolean whole = Plugins.isWhole(content, loader.settings().limits());
        if (whole) {
            plugins.put(name, content);
        }
        return whole;
    }

    SourceSettings settings() {
        return loader.settings();
    }

    Map<PackageName, Fetched> plugins() {
        return plugins;
    }

    Map<PackageName, Incoming.ScannedFolder> folders() {
        return folders;
    }

    FileTree files(SkillName name) {
        return requireNonNull(skills.get(name)).skill().files();
    }

    List<Incoming> incoming(Lock lock) {
        List<Incoming> incoming = new ArrayList<>();
        for (LockedPackage locked : lock.packages().values()) {
            Fetched content = fetched.get(locked.name());
            if (content != null) {
                List<ScannedSkill> read = new ArrayList<>();
                for (SkillName name : locked.skills().keySet()) {
                    if (skills.containsKey(name)) {
                        read.add(skills.get(name));
                    }
                }
                incoming.add(new Incoming(locked, content, read, Optional.ofNullable(folders.get(locked.name()))));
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
        ScannedSkill scanned = scanner.apply(skill);
        skills.put(skill.name(), scanned);
        return scanned.locked();
    }
}
