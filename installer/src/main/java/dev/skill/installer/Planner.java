package dev.skill.installer;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.LockedSkill;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the disk with the folders, files and links that are requested, and works out the steps between them. It writes nothing. */
final class Planner {
    /** @param abandoned folders that the steps may leave empty */
    record Result(
            List<Step> steps,
            Set<SkillName> needed,
            Set<String> written,
            Set<String> deleted,
            int agentEntries,
            boolean copies,
            List<Path> abandoned) {
        static Result none() {
            return new Result(List.of(), Set.of(), Set.of(), Set.of(), 0, false, List.of());
        }
    }

    private final Layout layout;
    private final PlanRequest request;
    private final Overlay overlay;
    private final Ownership ownership;
    private final List<Path> adopted;
    private final Reporter reporter;
    private final SortedMap<String, Placement.Folder> skills = new TreeMap<>();
    private final Map<String, SkillName> notInStore = new HashMap<>();
    private final Map<Path, Placement> wanted = new HashMap<>();
    private final SortedMap<Path, DiskEntry> found = new TreeMap<>();

    Planner(
            Layout layout,
            PlanRequest request,
            Overlay overlay,
            Function<SkillName, FileTree> incoming,
            Map<Path, Content> rewritten,
            List<Path> adopted,
            @Nullable StatCache cache,
            Reporter reporter) {
        this.layout = layout;
        this.request = request;
        this.overlay = overlay;
        this.ownership = new Ownership(layout, request, LocalState.read(layout, reporter), rewritten);
        this.adopted = adopted;
        this.reporter = reporter;
        request.placements().stream()
                .filter(placement -> !placement.isEntry() && !overlay.leavesOut(placement))
                .forEach(placement -> wanted.put(layout.placeOf(placement), placement));
        overlay.choices().links().forEach((name, target) -> {
            Path path = layout.store().resolve(name);
            wanted.put(path, new Placement.Link(path, name, target));
        });
        SortedMap<SkillName, LockedSkill> locked = request.after().skills();
        locked.keySet().removeIf(name -> overlay.isLinked(name.text()));
        List<Path> paths = Stream.of(
                        wanted.keySet().stream(),
                        ownership.paths().stream(),
                        locked.keySet().stream().map(name -> layout.store().resolve(name.text())))
                .flatMap(Function.identity())
                .distinct()
                .toList();
        List<DiskEntry> entries =
                Parallel.map(paths, cache == null ? ownership::inspect : inspectingThrough(cache, locked));
        for (int i = 0; i < paths.size(); i++) {
            found.put(paths.get(i), entries.get(i));
        }
        locked.values().forEach(skill -> want(skill, incoming));
    }

    private Function<Path, DiskEntry> inspectingThrough(StatCache cache, Map<SkillName, LockedSkill> locked) {
        Map<Path, Fingerprint> expected = new HashMap<>();
        locked.forEach((name, skill) -> expected.put(layout.store().resolve(name.text()), skill.fingerprint()));
        wanted.forEach((path, placement) -> {
            if (placement instanceof Placement.Folder folder) {
                expected.put(path, folder.fingerprint());
            }
        });
        return path -> {
            Fingerprint fingerprint = expected.get(path);
            return fingerprint == null
                    ? ownership.inspect(path)
                    : cache.at(path, fingerprint, () -> ownership.inspect(path));
        };
    }

    /** Its files come from the store where that has the right bytes, which needs no network; else from the package. */
    private void want(LockedSkill skill, Function<SkillName, FileTree> incoming) {
        String name = skill.name().text();
        Path path = layout.store().resolve(name);
        Placement.Folder placement;
        if (found.get(path) instanceof DiskEntry.Folder folder
                && folder.digest().equals(skill.fingerprint().hash())) {
            placement = new Placement.Folder(
                    path, name, skill.fingerprint(), () -> skill.fingerprint().withModes(folder.files()));
        } else {
            placement = new Placement.Folder(path, name, skill.fingerprint(), () -> incoming.apply(skill.name()));
            notInStore.put(name, skill.name());
        }
        skills.put(name, placement);
        if (!overlay.leavesOut(name)) {
            wanted.put(path, placement);
        }
    }

    Conflicts newConflicts() {
        return new Conflicts(request, ownership, layout, reporter);
    }

    Result plan(boolean copies) {
        Conflicts conflicts = newConflicts();
        List<Step> steps = new ArrayList<>();
        Set<String> written = new HashSet<>();
        Set<String> deleted = new HashSet<>();
        List<Path> abandoned = new ArrayList<>();
        found.forEach((path, onDisk) -> change(path, onDisk, conflicts).ifPresent(step -> {
            steps.add(step);
            if (layout.isInStore(path)) {
                (wanted.containsKey(path) ? written : deleted).add(Folders.name(path));
            } else if (!wanted.containsKey(path)) {
                abandoned.add(requireNonNull(path.getParent()));
            }
        }));

        AgentEntries entries = new AgentEntries(layout, ownership, conflicts, request.copies(), copies, reporter);
        SortedMap<String, Path> handWritten = new TreeMap<>();
        HandWritten.in(
                        layout.store(),
                        name -> skills.containsKey(name) || deleted.contains(name) || overlay.isLinked(name))
                .forEach(name -> handWritten.put(name, layout.store().resolve(name)));
        for (Path folder : adopted) {
            String name = Folders.name(folder);
            if (!found.containsKey(layout.store().resolve(name)) && handWritten.putIfAbsent(name, folder) == null) {
                steps.addAll(entries.adopt(folder));
            }
        }
        List<Layout.AgentFolder> folders = layout.foldersOf(request.agents(), request.mode());
        for (Layout.AgentFolder folder : folders) {
            Predicate<String> shown =
                    name -> !overlay.leavesOut(name, folder.path().resolve(name));
            skills.values().stream()
                    .filter(skill -> shown.test(skill.owner()))
                    .forEach(skill -> entries.place(folder, skill).ifPresent(steps::add));
            overlay.choices()
                    .links()
                    .keySet()
                    .forEach(name -> entries.placeLinked(folder, name).ifPresent(steps::add));
            handWritten.values().stream()
                    .filter(original -> shown.test(Folders.name(original)))
                    .forEach(original ->
                            entries.placeHandWritten(folder, original).ifPresent(steps::add));
            steps.addAll(entries.sweep(
                    folder,
                    name -> overlay.isLinked(name)
                            || (shown.test(name) && (skills.containsKey(name) || handWritten.containsKey(name)))));
        }
        for (Layout.AgentFolder folder : formerFolders(folders)) {
            if (steps.addAll(entries.sweep(folder, name -> false))) {
                abandoned.add(folder.path());
            }
        }
        if (!request.former().isEmpty() && request.after().packages().isEmpty()) {
            // The last plugin leaves no empty folder behind.
            folders.forEach(folder -> abandoned.add(folder.path()));
            abandoned.add(layout.store());
        }
        conflicts.requireNone();

        int agentEntries = steps.size() - written.size() - deleted.size();
        Set<SkillName> needed = new HashSet<>();
        for (Step step : steps) {
            if (step.becomes() instanceof Step.Placed placed
                    && placed.placement() instanceof Placement.Folder folder
                    && notInStore.containsKey(folder.owner())) {
                needed.add(notInStore.get(folder.owner()));
            }
        }
        record(folders, entries.copied()).ifPresent(steps::add);
        return new Result(steps, needed, written, deleted, agentEntries, copies, abandoned);
    }

    private Optional<Step> change(Path path, DiskEntry onDisk, Conflicts conflicts) {
        Placement placement = wanted.get(path);
        if (placement == null ? onDisk instanceof DiskEntry.Nothing : onDisk.holds(placement)) {
            return Optional.empty();
        }
        return conflicts.replace(
                path,
                onDisk,
                ownership.paths().contains(path),
                placement == null ? new Step.Absent() : new Step.Placed(placement),
                placement == null ? ownership.ownerOf(path) : placement.owner(),
                layout.isInStore(path)
                        ? layout.backupName(Folders.name(path))
                        : layout.backupName(layout.relative(path).replaceAll("[/\\\\:]", ".")));
    }

    /** The step that records what is placed, if the record changes. */
    private Optional<Step> record(List<Layout.AgentFolder> folders, Map<String, String> copied) {
        Map<String, String> hashes = new HashMap<>();
        Map<String, LocalState.Placed> others = new HashMap<>();
        wanted.forEach((path, placement) -> {
            if (layout.isInStore(path)) {
                hashes.put(placement.owner(), placement.digest());
            } else {
                others.put(layout.relative(path), new LocalState.Placed(placement.owner(), placement.digest()));
            }
        });
        LocalState state = new LocalState(
                folders.stream().map(Layout.AgentFolder::agent).toList(), hashes, copied, others, request.copies());
        if (state.equals(ownership.state())) {
            return Optional.empty();
        }
        Path file = layout.stateFile();
        return Optional.of(new Step(
                file,
                DiskEntry.at(file),
                new Step.Rewritten(Content.of(layout.tools().styled(file, state.text(), "")))));
    }

    private List<Layout.AgentFolder> formerFolders(List<Layout.AgentFolder> current) {
        Map<Path, Layout.AgentFolder> former = new LinkedHashMap<>();
        List<Agent> served = ownership.state().agents();
        for (Agent agent :
                Stream.concat(served.stream(), request.formerAgents().stream()).toList()) {
            try {
                layout.foldersOf(List.of(agent), served.contains(agent) ? LinkMode.ALL : request.mode())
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
}
