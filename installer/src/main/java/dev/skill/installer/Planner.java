package dev.skill.installer;

import dev.skill.agents.Agent;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedSkill;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Compares the disk with a lock, and works out the steps between them. It writes nothing. */
final class Planner {
    private final Layout layout;
    private final Ownership ownership;
    private final Conflicts.Rule onEdit;
    private final Reporter reporter;
    private final SortedMap<String, LockedSkill> wanted = new TreeMap<>();
    private final SortedMap<String, DiskEntry> store = new TreeMap<>();
    private final Set<SkillName> needed = new HashSet<>();

    Planner(Layout layout, Ownership ownership, Lock lock, Conflicts.Rule onEdit, Reporter reporter) {
        this.layout = layout;
        this.ownership = ownership;
        this.onEdit = onEdit;
        this.reporter = reporter;
        lock.skills().forEach((name, skill) -> wanted.put(name.text(), skill));
        List<String> names = Stream.concat(wanted.keySet().stream(), ownership.installed().stream())
                .distinct()
                .toList();
        List<DiskEntry> entries =
                Parallel.map(names, name -> ownership.inspect(layout.store().resolve(name)));
        for (int i = 0; i < names.size(); i++) {
            store.put(names.get(i), entries.get(i));
        }
    }

    /** The skills whose content the plan takes from their packages. */
    Set<SkillName> needed() {
        return needed;
    }

    Plan plan(LinkSettings links) {
        Conflicts conflicts = new Conflicts(onEdit, ownership, layout, reporter);
        List<Step> steps = new ArrayList<>();
        SortedSet<String> written = new TreeSet<>();
        SortedSet<String> deleted = new TreeSet<>();
        store.forEach((name, onDisk) -> {
            LockedSkill skill = wanted.get(name);
            if (skill == null ? !(onDisk instanceof DiskEntry.Nothing) : !onDisk.holds(skill.fingerprint())) {
                Step.Becomes becomes = skill == null ? new Step.Absent() : content(skill);
                conflicts
                        .replace(
                                layout.store().resolve(name),
                                onDisk,
                                ownership.installed().contains(name),
                                becomes,
                                name)
                        .ifPresent(step -> {
                            steps.add(step);
                            (skill == null ? deleted : written).add(name);
                        });
            }
        });
        int storeSteps = steps.size();
        AgentEntries entries = new AgentEntries(layout, ownership, conflicts, links, reporter);
        List<Layout.AgentFolder> folders = layout.foldersOf(links.agents(), links.mode());
        List<String> handWritten =
                HandWritten.in(layout.store(), name -> wanted.containsKey(name) || deleted.contains(name));
        for (Layout.AgentFolder folder : folders) {
            wanted.forEach((name, skill) -> entries.place(folder, name, skill.fingerprint(), () -> content(skill))
                    .ifPresent(steps::add));
            handWritten.forEach(name -> entries.placeHandWritten(folder, name).ifPresent(steps::add));
            steps.addAll(entries.sweep(folder, name -> wanted.containsKey(name) || handWritten.contains(name)));
        }
        List<Path> abandoned = new ArrayList<>();
        for (Layout.AgentFolder folder : formerFolders(links, folders)) {
            List<Step> swept = entries.sweep(folder, name -> false);
            steps.addAll(swept);
            if (!swept.isEmpty()) {
                abandoned.add(folder.path());
            }
        }
        conflicts.requireNone();
        steps.forEach(step -> {
            if (step.becomes() instanceof Step.Incoming incoming) {
                needed.add(incoming.skill());
            }
        });
        Map<String, String> hashes = new HashMap<>();
        wanted.forEach((name, skill) -> hashes.put(name, skill.fingerprint().hash()));
        List<Agent> served = folders.stream().map(Layout.AgentFolder::agent).toList();
        return new Plan(
                steps,
                new LocalState(served, hashes, entries.copied(), links.copiesAsked()),
                written,
                deleted,
                steps.size() - storeSteps,
                abandoned);
    }

    private List<Layout.AgentFolder> formerFolders(LinkSettings links, List<Layout.AgentFolder> current) {
        Map<Path, Layout.AgentFolder> former = new LinkedHashMap<>();
        for (Agent agent : links.former()) {
            try {
                layout.foldersOf(
                                List.of(agent),
                                ownership.state().agents().contains(agent) ? LinkMode.ALL : links.mode())
                        .forEach(folder -> former.put(folder.path(), folder));
            } catch (SkillException e) {
                // A folder that we would refuse to write holds nothing of ours,
                // and must not stop its agent being dropped.
                reporter.debug(e.getMessage());
            }
        }
        current.forEach(folder -> former.remove(folder.path()));
        return List.copyOf(former.values());
    }

    /** From the store where it has the right bytes, which needs no network; else from the package. */
    private Step.Becomes content(LockedSkill skill) {
        if (store.get(skill.name().text()) instanceof DiskEntry.Folder folder
                && folder.fingerprint().hash().equals(skill.fingerprint().hash())) {
            return new Step.Copy(skill.fingerprint().withModes(folder.files()));
        }
        return new Step.Incoming(skill.name());
    }
}
