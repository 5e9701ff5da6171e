package dev.skill.operations.plugin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.components.Command;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Links;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.plugin.PluginContents;
import dev.skill.lockfile.plugin.PluginManifest;
import dev.skill.resolver.Fetched;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A plugin's files as an install takes them: its commands as skills, and its Markdown following the installed names. */
public final class Plugins {
    private Plugins() {}

    /** Whether more than its skills is installed. */
    public static boolean isWhole(Fetched fetched, Limits limits) {
        return fetched.release().origin() instanceof PluginOrigin
                || (fetched.files().content(Manifest.FILE).isPresent()
                        && PluginManifest.ofPackage(fetched.files(), limits).isPresent());
    }

    /** The package in which each of the locked skills is at its path. Any other package is that already. */
    public static Fetched asLocked(Fetched fetched, LockedPackage locked, Limits limits) {
        if (locked.components().isEmpty()) {
            return fetched;
        }
        LockedComponents components = locked.components().get();
        FileTree files = contents(fetched, limits).map(PluginContents::files).orElse(fetched.files());
        return new Fetched(
                fetched.release(), view(files, components.parts(), rewriterOf(components), limits), fetched.info());
    }

    /** What the package gives now as its hooks, servers, checks and scripts. */
    public static ObjectNode commandsOf(Fetched fetched, LockedPackage locked, Limits limits) {
        return locked.components()
                .filter(any -> isWhole(fetched, limits))
                .map(components -> new Plugin(
                                locked.name(), fetched, locked.requirement().selection(), limits)
                        .commands(components.parts(), locked.skills().values(), rewriterOf(components)))
                .orElseGet(() -> SkillPlugins.withTheirCommands(
                        fetched.info().commands(),
                        fetched.files(),
                        locked.skills().values(),
                        limits,
                        note -> {}));
    }

    /** Refuses a plugin of which nothing can be installed. */
    public static void requireSomething(PackageName name, Fetched fetched, Limits limits) {
        if (contents(fetched, limits).orElseThrow().parts().isEmpty()) {
            new Plugin(name, fetched, Selection.STANDARD, limits).requireSomething();
        }
    }

    /** Where a plugin's skills lie in the package that holds it. */
    public static Set<String> skillPaths(Fetched plugin) {
        PluginContents contents = contents(plugin, Limits.STANDARD).orElseThrow();
        return contents.parts().stream()
                .filter(part -> part.kind() == LockedPart.Kind.SKILL)
                .map(part -> TreePaths.join(contents.manifest().folder().orElse(""), part.path()))
                .collect(Collectors.toSet());
    }

    /** Of the skills among a plugin's files, those that are its own; of any other package's, all. */
    public static List<FoundSkill> among(List<FoundSkill> skills, Fetched fetched) {
        if (!(fetched.release().origin() instanceof PluginOrigin)) {
            return skills;
        }
        List<String> own = contents(fetched, Limits.STANDARD).orElseThrow().parts().stream()
                .map(LockedPart::path)
                .toList();
        return skills.stream().filter(skill -> own.contains(skill.path())).toList();
    }

    static Rewriter rewriterOf(LockedComponents components) {
        return new Rewriter(components.root(), components.references(), true);
    }

    static Optional<PluginContents> contents(Fetched fetched, Limits limits) {
        Optional<PluginManifest> manifest = fetched.release().origin() instanceof PluginOrigin
                ? Optional.of(PluginManifest.ofPlugin(fetched.files(), limits))
                : PluginManifest.ofPackage(fetched.files(), limits);
        return manifest.map(found -> new PluginContents(fetched.files(), found, limits));
    }

    /** A command's file gives way to a folder of the same path, which holds it as a skill. */
    static FileTree view(FileTree tree, List<LockedPart> parts, Rewriter rewriter, Limits limits) {
        Map<String, Entry> entries = new HashMap<>(tree.entries());
        entries.remove(PluginManifest.ENTRY);
        parts.stream().filter(part -> part.kind() == LockedPart.Kind.SKILL).forEach(part -> tree.expect(part.path()));
        for (LockedPart part : parts) {
            if (part.kind() == LockedPart.Kind.SKILL) {
                tree.within(part.path()).forEach((path, entry) -> {
                    if (entry instanceof Entry.File file
                            && path.regionMatches(true, path.length() - 3, ".md", 0, 3)
                            && file.content().size() <= limits.of(Limit.SKILL_MD_BYTES)) {
                        entries.put(
                                path,
                                new Entry.File(
                                        rewritten(
                                                file.content(),
                                                TreePaths.name(path).equalsIgnoreCase(SkillDocument.FILE)
                                                        ? rewriter::apply
                                                        : text -> rewriter.applyToDocument(text, tree)),
                                        file.executable()));
                    }
                });
            }
        }
        for (LockedPart part : parts) {
            if (part.kind() == LockedPart.Kind.COMMAND && entries.remove(part.path()) != null) {
                Command.read(rewritten(tree, part, rewriter, limits), part.path(), limits)
                        .named(part.name())
                        .asSkill()
                        .entries()
                        .forEach((path, entry) -> entries.put(TreePaths.join(part.path(), path), entry));
            }
        }
        return FileTree.of(entries);
    }

    static Content rewritten(FileTree tree, LockedPart part, Rewriter rewriter, Limits limits) {
        return text(tree, part, text -> rewriter.applyToPart(part.path(), text, tree), limits);
    }

    /** A part's file, with the line ends that every checkout of it comes to. */
    static Content text(FileTree tree, LockedPart part, UnaryOperator<String> change, Limits limits) {
        Content content = tree.content(Links.follow(tree, part.path()))
                .orElseThrow(() -> SkillException.refused("invalid-plugin", "`" + part.path() + "` is not a file"));
        limits.check(Limit.SKILL_MD_BYTES, content.size(), part.path());
        return Content.of(change.apply(content.text().replace("\r\n", "\n")));
    }

    /** A file that refers to nothing keeps its bytes. */
    private static Content rewritten(Content content, UnaryOperator<String> change) {
        Content read = Content.of(content.bytes());
        String text = read.text();
        String changed = change.apply(text);
        return changed.equals(text) ? read : Content.of(changed);
    }
}
