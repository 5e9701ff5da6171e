package dev.skill.client.migrate;

import dev.skill.agents.Agent;
import dev.skill.client.SourceSettings;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What other tools have installed in a project, in our terms.
 *
 * @param files those of theirs that were read
 * @param agents that they were installed for
 * @param loose skills in agents' folders that no tool accounts for
 */
public record ForeignInstalls(
        List<String> files,
        List<ImportedPackage> packages,
        List<SkippedEntry> unmapped,
        List<Agent> agents,
        List<InstalledCopy> loose) {
    private static final int ORIGINS_AT_ONCE = 8;

    /** Skills that our own lock has already are passed over, so a second import finds only what is new. */
    public static ForeignInstalls of(Project project, Source source, SourceSettings settings) {
        Lock lock = project.lockOrEmpty();
        List<InstalledCopy> copies = InstalledCopy.all(project, settings.environment());
        Inventory inventory = new Inventory(project);
        SkillsLock.read(project, settings.environment(), inventory);
        Apm.read(project, settings.limits(), inventory);
        DotAgents.read(project, inventory);
        ClaudePlugins.read(project, settings.environment(), inventory);
        GhMetadata.read(copies, settings.limits(), inventory);

        List<SkippedEntry> unmapped = new ArrayList<>(inventory.unmapped());
        List<ImportedPackage> packages = new ArrayList<>();
        List<ForeignEntry> entries = new ArrayList<>(inventory.claims());
        PluginMapper plugins = new PluginMapper(source, settings.limits(), copies);
        for (ForeignPlugin plugin : inventory.plugins()) {
            try {
                if (isNew(plugin, lock)) {
                    plugins.map(plugin).ifPresentOrElse(packages::add, () -> entries.add(plugin.source()));
                }
            } catch (SkillException e) {
                unmapped.add(new SkippedEntry(plugin.label(), plugin.source().file(), e.getMessage()));
            }
        }
        packages.removeIf(mapped -> isLocked(mapped.spec().origin(), lock));
        Map<Origin, List<ForeignEntry>> byOrigin = entries.stream()
                .filter(claim -> isNew(claim, lock))
                .collect(
                        Collectors.groupingBy(claim -> claim.spec().origin(), LinkedHashMap::new, Collectors.toList()));
        for (Mapper.Result part : Parallel.map(
                List.copyOf(byOrigin.values()),
                ORIGINS_AT_ONCE,
                claims -> new Mapper(source, settings, lock, copies).map(claims))) {
            packages.addAll(part.packages());
            unmapped.addAll(part.unmapped());
        }

        Set<SkillName> owned = new HashSet<>(inventory.managed());
        owned.addAll(lock.skills().keySet());
        packages.forEach(mapped -> mapped.skills().forEach(skill -> owned.add(skill.name())));
        Set<Agent> agents = new LinkedHashSet<>(inventory.agents());
        agents.addAll(
                InstalledCopy.agentFolders(project, settings.environment()).values());
        List<InstalledCopy> loose = copies.stream()
                .filter(copy -> copy.agent().isPresent())
                .filter(copy ->
                        SkillName.from(copy.name()).filter(owned::contains).isEmpty())
                .toList();
        return new ForeignInstalls(inventory.files(), packages, unmapped, List.copyOf(agents), loose);
    }

    private static boolean isNew(ForeignPlugin plugin, Lock lock) {
        Spec home = plugin.source().spec();
        return !isLocked(
                plugin.name().<Origin>map(name -> new PluginOrigin(name, home)).orElse(home.origin()), lock);
    }

    /** An update may have moved a plugin past the tag that the other tool's files still name. */
    private static boolean isLocked(Origin origin, Lock lock) {
        return origin instanceof PluginOrigin plugin
                ? lock.packages().values().stream().anyMatch(locked -> plugin.isSamePlugin(locked.origin()))
                : lock.from(origin).isPresent();
    }

    private static boolean isNew(ForeignEntry claim, Lock lock) {
        if (claim.skill().isEmpty()) {
            return lock.from(claim.spec().origin()).isEmpty();
        }
        return SkillName.from(claim.skill().get()).flatMap(lock::ownerOf).isEmpty();
    }
}
