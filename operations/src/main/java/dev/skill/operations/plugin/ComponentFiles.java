package dev.skill.operations.plugin;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import dev.skill.agents.AgentDetection;
import dev.skill.agents.components.AgentRule;
import dev.skill.agents.components.Owned;
import dev.skill.agents.components.Placed;
import dev.skill.agents.components.Placer;
import dev.skill.agents.components.PluginHook;
import dev.skill.agents.components.Subagent;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Parallel;
import dev.skill.core.placement.Placement;
import dev.skill.core.tree.FileTree;
import dev.skill.installer.Overlay;
import dev.skill.installer.Verifier;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What belongs on disk for a lock's plugins: each one's folder, and the agents' files that are made from it. */
public record ComponentFiles(Project project, Environment environment, Limits limits) {
    /**
     * What an install is to leave, and what the last one left.
     *
     * @param notes what the chosen agents cannot take of the plugins that change
     */
    public record Change(List<Placement> former, List<Placement> wanted, List<String> notes) {}

    /** {@code fetch} gives a folder that is not on disk as it is locked. */
    public Change between(
            List<Lock> sides,
            List<Agent> formerAgents,
            Lock after,
            List<Agent> agents,
            Function<LockedPackage, PluginFolder> fetch) {
        List<LockedPackage> plugins = after.plugins();
        Function<LockedPackage, Optional<PluginFolder>> folders =
                locked -> Optional.of(installed(locked).orElseGet(() -> fetch.apply(locked)));
        Placed wanted = place(plugins, agents, folders);
        Set<String> settled = new HashSet<>();
        List<Placement> former = new ArrayList<>();
        Set<String> owners = new HashSet<>();
        for (Lock side : sides) {
            Map<Boolean, List<LockedPackage>> byStay = side.plugins().stream()
                    .collect(Collectors.partitioningBy(old -> formerAgents.equals(agents)
                            && after.get(old.name())
                                    .flatMap(LockedPackage::components)
                                    .equals(old.components())));
            Set<String> staying = requireNonNull(byStay.get(true)).stream()
                    .map(old -> old.name().text())
                    .collect(Collectors.toSet());
            settled.addAll(staying);
            wanted.placements().stream()
                    .filter(placement -> staying.contains(placement.owner()))
                    .forEach(former::add);
            former.addAll(place(requireNonNull(byStay.get(false)), formerAgents, this::installed)
                    .placements());
            side.plugins().forEach(old -> owners.add(old.name().text()));
        }
        Placer.blocksIn(project.scope(environment)).stream()
                .filter(block -> owners.contains(block.owner()))
                .forEach(former::add);
        List<LockedPackage> fresh = plugins.stream()
                .filter(locked -> !settled.contains(locked.name().text()))
                .toList();
        List<String> notes = new ArrayList<>((settled.isEmpty() ? wanted : place(fresh, agents, folders)).notes());
        List<PluginHook> hooks = fresh.stream()
                .flatMap(locked -> PluginHook.fromJson(locked.declared("hooks")).stream())
                .toList();
        notes.addAll(Placer.notesOnHooks(hooks, agents));
        return new Change(former, wanted.placements(), notes);
    }

    /** As far as the disk tells: agents' files cannot be made from a folder that is missing or edited. */
    public List<Verifier.Problem> verify(Manifest manifest, Lock lock, boolean strict) {
        List<Agent> agents = manifest.agents().orElseGet(() -> AgentDetection.detect(project.scope(environment)));
        Overlay overlay = Overlay.read(project, environment, lock);
        return new Verifier(project, environment)
                .verify(
                        place(lock.plugins(), agents, this::installed).placements().stream()
                                .filter(placement -> !overlay.leavesOut(placement))
                                .toList(),
                        strict);
    }

    /** The files that these agents get from the plugin as it is installed. */
    public List<Placement> generated(LockedPackage locked, List<Agent> agents) {
        return installed(locked)
                .map(folder -> generated(locked, folder, agents))
                .orElse(List.of());
    }

    /** The files that these agents get from one plugin's folder. */
    public List<Placement> generated(LockedPackage locked, PluginFolder folder, List<Agent> agents) {
        return place(List.of(locked), agents, any -> Optional.of(folder)).placements().stream()
                .filter(placement -> !(placement instanceof Placement.Folder))
                .toList();
    }

    private Optional<PluginFolder> installed(LockedPackage locked) {
        LockedComponents components = locked.components().orElseThrow();
        return Optional.of(PluginFolder.installed(project, environment, locked.name(), components, limits))
                .filter(folder -> folder.isAsIn(components));
    }

    private Placed place(
            List<LockedPackage> plugins, List<Agent> agents, Function<LockedPackage, Optional<PluginFolder>> folders) {
        List<Placement> placements = new ArrayList<>();
        List<Owned<Subagent>> subagents = new ArrayList<>();
        List<Owned<AgentRule>> rules = new ArrayList<>();
        for (Read read : Parallel.map(plugins, locked -> read(locked, folders.apply(locked)))) {
            read.folder().ifPresent(placements::add);
            subagents.addAll(read.subagents());
            rules.addAll(read.rules());
        }
        Placed placed = Placer.place(subagents, rules, agents, project.scope(environment));
        placements.addAll(placed.placements());
        return new Placed(placements, placed.notes());
    }

    private record Read(Optional<Placement> folder, List<Owned<Subagent>> subagents, List<Owned<AgentRule>> rules) {}

    private Read read(LockedPackage locked, Optional<PluginFolder> folder) {
        LockedComponents components = locked.components().orElseThrow();
        String owner = locked.name().text();
        FileTree files = folder.map(PluginFolder::files).orElse(FileTree.EMPTY);
        Rewriter rewriter = Plugins.rewriterOf(components);
        List<Owned<Subagent>> subagents = new ArrayList<>();
        List<Owned<AgentRule>> rules = new ArrayList<>();
        for (LockedPart part : folder.isPresent() ? components.parts() : List.<LockedPart>of()) {
            if (part.kind() == LockedPart.Kind.SUBAGENT) {
                subagents.add(new Owned<>(
                        owner,
                        Subagent.read(Plugins.rewritten(files, part, rewriter, limits), part.path(), limits)
                                .named(part.name())));
            } else if (part.kind() == LockedPart.Kind.RULE) {
                rules.add(new Owned<>(
                        owner,
                        AgentRule.read(Plugins.rewritten(files, part, rewriter, limits), part.path(), limits)
                                .named(part.name())));
            }
        }
        // Git keeps no empty folder, so a clone could never have one.
        return new Read(
                components.files().files().isEmpty()
                        ? Optional.empty()
                        : Optional.of(new Placement.Folder(
                                project.folderOf(locked.name()), owner, components.files(), () -> files)),
                subagents,
                rules);
    }
}
