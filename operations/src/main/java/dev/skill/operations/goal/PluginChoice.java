package dev.skill.operations.goal;

import dev.skill.client.SourceSettings;
import dev.skill.core.Limits;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PluginPin;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.plugin.Marketplace;
import dev.skill.operations.plugin.Plugin;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What the user's choice of plugins, and of their parts, means for the manifest. */
final class PluginChoice {
    static final String EVERY = "*";

    private static final int LOOKUPS_AT_ONCE = 16;

    private PluginChoice() {}

    /** Of every plugin, one that cannot be installed is passed over; one that is asked for by name is an error. */
    static List<Addition> find(
            Addition found, PackageFinder.SkillChoice choice, Source source, Project project, SourceSettings settings) {
        Marketplace marketplace = Marketplace.of(found.fetched().files(), found.name(), settings.limits());
        boolean every = choice.plugins().contains(EVERY);
        List<String> unwanted =
                every ? choice.except().stream().map(marketplace::currentName).toList() : List.of();
        List<String> names = (every ? marketplace.plugins() : choice.plugins())
                .stream()
                        .map(name -> {
                            String current = marketplace.currentName(name);
                            if (!current.equals(name)) {
                                settings.reporter().note("The plugin `" + name + "` is now named `" + current + "`");
                            }
                            return current;
                        })
                        .distinct()
                        .filter(name -> !unwanted.contains(name))
                        .toList();
        return Parallel.map(names, LOOKUPS_AT_ONCE, name -> {
                    try {
                        Addition plugin = Addition.find(
                                new PluginOrigin(name, found.spec()).spec(), source, project, project.base());
                        if (every) {
                            Plugins.requireSomething(plugin.name(), plugin.fetched(), settings.limits());
                        }
                        return Optional.of(new Addition(
                                plugin.name(), plugin.spec(), found.bare(), plugin.selection(), plugin.fetched()));
                    } catch (SkillException e) {
                        if (every && e.kind() == SkillException.Kind.REFUSED) {
                            settings.reporter()
                                    .warn("skipped the plugin `" + name + "`: " + e.getMessage()
                                            + (e.details().isEmpty()
                                                    ? ""
                                                    : "; " + e.details().get(0)));
                            return Optional.<Addition>empty();
                        }
                        throw every
                                ? e.about("the plugin `" + name + "`").hint("leave it out with `--except " + name + "`")
                                : e;
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** The plugin with the user's choice of its parts; each rename is {@code [OLD=]NEW}. */
    static Addition choosing(
            Addition plugin,
            List<String> named,
            List<String> leftOut,
            List<String> except,
            List<String> renames,
            Limits limits) {
        Selection selection = Selection.of(named, Map.of());
        Map<String, SkillName> renamed = new TreeMap<>();
        for (String rename : renames) {
            int equals = rename.indexOf('=');
            renamed.put(
                    equals < 0 ? onlySkill(plugin, selection, limits) : rename.substring(0, equals),
                    new SkillName(rename.substring(equals + 1)));
        }
        List<String> mentioned =
                Stream.concat(except.stream(), renamed.keySet().stream()).toList();
        if (!mentioned.isEmpty()) {
            new Plugin(plugin.name(), plugin.fetched(), Selection.STANDARD, limits).requireEach(mentioned);
        }
        return plugin.with(Selection.of(named, renamed).excepting(selection.standard() ? leftOut : List.of()));
    }

    /** The names, with a marketplace's standing for its plugins, unless something that is installed has that name. */
    static List<String> expanded(List<String> names, Manifest manifest, Lock lock) {
        if (lock.plugins().isEmpty()) {
            return names;
        }
        List<String> known = lock.names();
        return names.stream()
                .flatMap(name -> {
                    List<String> plugins = manifest.allDependencies().stream()
                            .filter(listed -> listed.spec().origin() instanceof PluginOrigin plugin
                                    && plugin.marketplace()
                                            .origin()
                                            .defaultName()
                                            .text()
                                            .equals(name))
                            .map(listed -> listed.name().text())
                            .toList();
                    return plugins.isEmpty() || known.contains(name) ? Stream.of(name) : plugins.stream();
                })
                .toList();
    }

    /** The same plugin, at whatever version of the same marketplace. */
    static boolean isSame(Origin one, Origin other) {
        return one instanceof PluginOrigin plugin && plugin.isSamePlugin(other);
    }

    /** The plugin's skills that the project has as plain skills of the same repository, and that now move to the plugin. */
    static List<String> takenOver(Addition plugin, Manifest manifest, Lock lock) {
        List<Origin> origins = PluginPin.originsOf(plugin.fetched().release());
        Origin home = origins.get(Math.min(1, origins.size() - 1));
        return manifest.allDependencies().stream()
                .filter(listed -> listed.spec().origin().equals(home)
                        && plugin.selection().standard())
                .flatMap(listed -> lock.get(listed.name()).stream())
                .filter(locked -> locked.components().isEmpty())
                .flatMap(locked -> {
                    Set<String> paths = Plugins.skillPaths(plugin.fetched());
                    return locked.skills().values().stream()
                            .filter(skill -> paths.contains(skill.path())
                                    && !locked.requirement()
                                            .selection()
                                            .renames()
                                            .containsValue(skill.name()));
                })
                .map(skill -> skill.name().text())
                .toList();
    }

    /** The selection without the parts of these installed names; nothing if only they were chosen. */
    static Optional<Selection> without(Selection selection, LockedComponents components, Set<SkillName> removed) {
        SortedSet<String> named = new TreeSet<>(selection.named());
        SortedSet<String> except = new TreeSet<>(selection.except());
        SortedMap<String, SkillName> renames = new TreeMap<>(selection.renames());
        renames.values().removeAll(removed);
        for (LockedPart part : components.parts()) {
            if (part.kind() != LockedPart.Kind.SERVER && removed.contains(new SkillName(part.name()))) {
                named.removeIf(word -> Plugin.isMeantBy(part, word));
                boolean shared = components.parts().stream()
                        .anyMatch(
                                other -> !other.equals(part) && other.ownName().equals(part.ownName()));
                except.add(shared ? part.path() : part.ownName());
            }
        }
        return Optional.of(new Selection(
                        selection.standard(), named, selection.standard() ? except : new TreeSet<>(), renames))
                .filter(rest -> rest.standard() || !named.isEmpty());
    }

    private static String onlySkill(Addition plugin, Selection selection, Limits limits) {
        List<LockedPart> skills = new Plugin(plugin.name(), plugin.fetched(), selection, limits)
                .parts().stream()
                        .filter(part -> part.kind() == LockedPart.Kind.SKILL || !selection.standard())
                        .toList();
        if (skills.size() != 1) {
            throw SkillException.usage(
                            "`--as` needs one skill to rename, and `" + plugin.name() + "` has " + skills.size())
                    .hint("write `--as OLD=NEW`, or choose one with `--skill`");
        }
        return skills.get(0).ownName();
    }
}
