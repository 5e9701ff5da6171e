package dev.skill.operations.plugin;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.plugin.Marketplace;
import dev.skill.lockfile.plugin.PluginContents;
import dev.skill.lockfile.plugin.PluginManifest;
import dev.skill.operations.ResultJson;
import dev.skill.resolver.Fetched;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * A plugin that is not installed, as far as the names of its files tell.
 *
 * @param source where it is, unless that is the package at hand; its parts are then unknown
 * @param parts the names of each kind, such as {@code subagents}
 * @param leftOut what cannot be installed
 */
public record OfferedPlugin(
        String name,
        String description,
        Optional<String> source,
        Map<String, List<String>> parts,
        List<String> leftOut) {
    /** The plugins of a marketplace; or the package itself, if more than its skills would be installed. */
    public static List<OfferedPlugin> in(PackageName name, Fetched fetched, Limits limits) {
        return Plugins.contents(fetched, limits)
                .map(contents ->
                        List.of(of(name.text(), fetched.info().description().orElse(""), contents)))
                .orElseGet(() -> listedIn(fetched, limits).toList());
    }

    /** Says what a plain install of the package leaves behind, and how to get it. */
    public static void mention(String written, Fetched fetched, Limits limits, Reporter reporter) {

        marketplace(fetched, limits)
                .ifPresent(marketplace -> marketplace.plugins().stream()
                        .map(name -> of(marketplace, name, limits))
                        .filter(plugin -> !plugin.parts().keySet().equals(Set.of(LockedPart.Kind.SKILL.key())))
                        .findFirst()
                        .ifPresent(first -> {
                            int count = marketplace.plugins().size();
                            String install = "install " + Words.forShell(written) + " --plugin ";
                            if (count == 1) {
                                reporter.note(
                                        "This takes only skills. For the whole plugin (" + first.summary() + "), run ",
                                        command(install + Words.forShell(first.name())));
                            } else {
                                reporter.note(
                                        "This takes only skills. There are also " + count + " plugins, such as `"
                                                + first.name() + "` (" + first.summary()
                                                + "); `--list` shows them, and ",
                                        command(install + "NAME"),
                                        " takes one whole");
                            }
                        }));
    }

    /** As in "2 skills, 1 subagent; no LSP servers". */
    public String summary() {
        List<String> words = new ArrayList<>();
        source.ifPresent(place -> words.add("from " + place));
        parts.forEach((kind, names) -> words.add(Words.count(names.size(), kind.substring(0, kind.length() - 1))));
        leftOut.forEach(what -> words.add("left out: " + what));
        return String.join(", ", words);
    }

    public ResultJson toJson() {
        ResultJson json = new ResultJson()
                .add("name", name)
                .add("description", description)
                .addIfPresent("source", source);
        parts.forEach(json::add);
        return json.add("leftOut", leftOut);
    }

    /** Another tool's file that does not parse is no reason to refuse the package's skills. */
    private static Optional<Marketplace> marketplace(Fetched fetched, Limits limits) {
        return SkillException.quietly(() -> Marketplace.in(fetched.files(), limits))
                .flatMap(found -> found);
    }

    private static Stream<OfferedPlugin> listedIn(Fetched fetched, Limits limits) {
        return marketplace(fetched, limits).stream()
                .flatMap(marketplace -> marketplace.plugins().stream().map(name -> of(marketplace, name, limits)));
    }

    private static OfferedPlugin of(Marketplace marketplace, String name, Limits limits) {
        String description = marketplace.description(name);
        try {
            Marketplace.Place place = marketplace.placeOf(name);
            if (place instanceof Marketplace.Elsewhere elsewhere) {
                return new OfferedPlugin(
                        name, description, Optional.of(elsewhere.spec().origin().toString()), Map.of(), List.of());
            }
            FileTree files = marketplace.filesOf(name, (Marketplace.Here) place, limits);
            return of(name, description, new PluginContents(files, PluginManifest.ofPlugin(files, limits), limits));
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            return new OfferedPlugin(
                    name, description, Optional.empty(), Map.of(), List.of("everything, since " + e.getMessage()));
        }
    }

    private static OfferedPlugin of(String name, String description, PluginContents contents) {
        Map<String, List<String>> parts = new LinkedHashMap<>();
        BiConsumer<String, String> add = (kind, part) ->
                parts.computeIfAbsent(kind, any -> new ArrayList<>()).add(part);
        contents.parts().stream()
                .sorted(Comparator.comparing(LockedPart::kind))
                .forEach(part -> add.accept(part.kind().key(), part.name().isEmpty() ? name : part.name()));
        contents.events().forEach(event -> add.accept("hooks", event));
        contents.serverNames().forEach(server -> add.accept("servers", server));
        return new OfferedPlugin(name, description, Optional.empty(), parts, contents.foreign());
    }
}
