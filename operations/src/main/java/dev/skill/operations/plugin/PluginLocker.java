package dev.skill.operations.plugin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.accept.Subject;
import dev.skill.client.SourceSettings;
import dev.skill.core.Limits;
import dev.skill.core.Parallel;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Selection;
import dev.skill.resolver.Fetched;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** Locks plugins. Their parts' names depend on all the other packages, so this comes after those are locked. */
public record PluginLocker(Project project, SourceSettings settings, Intake intake) {
    /** Reads packages' files, and hears of what was made from them. */
    public interface Intake {
        /** The locked release, held to the lock; nothing leaves its entry as it is. */
        Optional<Fetched> fetchAgain(LockedPackage locked);

        List<LockedSkill> admit(PackageName name, Fetched content, Selection selection);

        void admit(PackageName name, PluginFolder folder, Subject scanned);
    }

    /**
     * @param lock holds each of the {@code fresh} packages without its skills and components
     * @param before gives parts the names that they had
     */
    public Lock complete(Lock lock, Map<PackageName, Fetched> fresh, Lock before) {
        Map<PackageName, Plugin> read = new ConcurrentHashMap<>();
        Parallel.map(
                List.copyOf(new TreeSet<>(fresh.keySet())),
                name -> read.computeIfAbsent(
                        name, any -> read(lock.get(name).orElseThrow(), requireNonNull(fresh.get(name)))));
        SortedMap<PackageName, List<LockedPart>> wanted = new TreeMap<>();
        List<LockedPackage> others = new ArrayList<>();
        for (LockedPackage locked : lock.packages().values()) {
            Plugin plugin = read.get(locked.name());
            if (plugin != null) {
                wanted.put(
                        locked.name(),
                        PartNames.wanted(plugin, locked.requirement().selection(), before.get(locked.name())));
            } else {
                locked.components()
                        .ifPresentOrElse(kept -> wanted.put(locked.name(), kept.parts()), () -> others.add(locked));
            }
        }
        SortedMap<PackageName, List<LockedPart>> named = PartNames.settle(wanted, others);
        Map<String, String> references = new HashMap<>();
        named.forEach((name, parts) -> references.putAll(Rewriter.namesOf(
                lock.get(name).orElseThrow().origin() instanceof PluginOrigin origin ? origin.name() : name.unscoped(),
                parts)));
        others.addAll(Parallel.map(List.copyOf(named.entrySet()), entry -> {
            LockedPackage locked = lock.get(entry.getKey()).orElseThrow();
            return Optional.ofNullable(read.get(locked.name()))
                    .or(() -> stands(locked.components().orElseThrow(), entry.getValue(), references)
                            ? Optional.empty()
                            : intake.fetchAgain(locked).map(fetched -> read(locked, fetched)))
                    .map(plugin -> build(locked, plugin, entry.getValue(), references))
                    .orElse(locked);
        }));
        return Lock.of(others);
    }

    private static boolean stands(LockedComponents kept, List<LockedPart> parts, Map<String, String> references) {
        return kept.parts().equals(parts)
                && kept.references().entrySet().stream()
                        .allMatch(used -> references
                                .getOrDefault(used.getKey(), used.getValue())
                                .equals(used.getValue()));
    }

    private Plugin read(LockedPackage locked, Fetched fetched) {
        return new Plugin(locked.name(), fetched, locked.requirement().selection(), settings.limits());
    }

    private LockedPackage build(
            LockedPackage locked, Plugin plugin, List<LockedPart> named, Map<String, String> references) {
        Limits limits = settings.limits();
        List<LockedPart> parts = named.stream()
                .sorted(Comparator.comparing(LockedPart::kind).thenComparing(LockedPart::name))
                .toList();
        Map<String, String> names = new HashMap<>(references);
        plugin.contents().manifest().text("name").ifPresent(own -> names.putAll(Rewriter.namesOf(own, parts)));
        names.putAll(Rewriter.ownNamesOf(parts));
        // No lock holds a path of the machine, and a shell fills this in even between double quotes.
        String root = (project.global() ? "${HOME}/" : "") + LockedComponents.FOLDER + "/" + locked.name();
        Rewriter rewriter = new Rewriter(root, names, false);
        FileTree tree = plugin.contents().files();
        Fetched view = new Fetched(
                plugin.fetched().release(),
                Plugins.view(tree, parts, rewriter, limits),
                plugin.fetched().info());
        parts.stream()
                .filter(part -> part.kind().isGenerated())
                .forEach(part -> Plugins.rewritten(tree, part, rewriter, limits));
        SortedMap<SkillName, LockedSkill> skills = skills(locked.name(), view, parts);
        ObjectNode commands = plugin.commands(parts, skills.values(), rewriter);
        plugin.requireSomething();
        boolean runs = commands.has("hooks") || commands.has("mcpServers");
        PluginFolder folder = PluginFolder.of(plugin, parts, runs || rewriter.sawRoot(), settings);
        Subject scanned = folder.scan(locked.name(), parts, "");
        intake.admit(locked.name(), folder, scanned);
        return new LockedPackage(
                locked.name(),
                locked.release(),
                locked.requirement(),
                locked.license(),
                locked.dependencies(),
                commands,
                skills,
                Optional.of(new LockedComponents(
                        LockedComponents.GENERATOR,
                        root,
                        parts,
                        rewriter.used(),
                        List.copyOf(plugin.notes()),
                        scanned.scan().capabilities(),
                        folder.fingerprint())));
    }

    private SortedMap<SkillName, LockedSkill> skills(PackageName name, Fetched view, List<LockedPart> parts) {
        List<String> paths = new ArrayList<>();
        Map<String, SkillName> renames = new HashMap<>();
        for (LockedPart part : parts) {
            if (part.kind().isInStore()) {
                paths.add("./" + part.path());
            }
            if (part.kind() == LockedPart.Kind.SKILL && !part.name().equals(part.ownName())) {
                renames.put("./" + part.path(), new SkillName(part.name()));
            }
        }
        SortedMap<SkillName, LockedSkill> skills = new TreeMap<>();
        if (!paths.isEmpty()) {
            intake.admit(name, view, Selection.of(paths, renames)).forEach(skill -> skills.put(skill.name(), skill));
        }
        return skills;
    }
}
