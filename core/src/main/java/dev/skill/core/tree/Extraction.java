package dev.skill.core.tree;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** One folder of a package as plain files: links replaced by their content, limits and path rules checked, nothing read yet. */
public final class Extraction {
    private final FileTree tree;
    private final String subject;
    private final Limits limits;
    private final Consumer<String> warnings;
    private final Map<String, Entry> files = new HashMap<>();
    private final Deque<String> open = new ArrayDeque<>();
    private long bytes;
    private long visited;

    private Extraction(FileTree tree, String subject, Limits limits, Consumer<String> warnings) {
        this.tree = tree;
        this.subject = subject;
        this.limits = limits;
        this.warnings = warnings;
    }

    public static FileTree of(FileTree tree, String folder, Limits limits, Consumer<String> warnings) {
        Extraction extraction = new Extraction(tree, folder.isEmpty() ? "." : folder, limits, warnings);
        extraction.addFolder(folder, "");
        FileTree result = FileTree.of(extraction.files);
        PathRules.check(result.entries().keySet(), limits);
        return result;
    }

    private void addFolder(String folder, String destination) {
        limits.check(Limit.NESTING, TreePaths.depth(destination), subject);
        // Counted first, since asking for a size may start a download.
        limits.check(
                Limit.SKILL_FILES,
                tree.within(folder).values().stream()
                        .filter(Entry.File.class::isInstance)
                        .count(),
                subject);
        tree.expect(folder);
        open.push(folder);
        int skip = folder.isEmpty() ? 0 : folder.length() + 1;
        tree.within(folder)
                .forEach((path, entry) -> add(path, entry, TreePaths.join(destination, path.substring(skip))));
        open.pop();
    }

    private void add(String path, Entry entry, String destination) {
        // Links to folders of links can multiply without ever reaching a file.
        limits.check(Limit.PACKAGE_ENTRIES, ++visited, subject);
        if (entry instanceof Entry.File file) {
            files.put(destination, file);
            bytes += file.content().size();
            limits.check(Limit.SKILL_FILES, files.size(), subject);
            limits.check(Limit.SKILL_BYTES, bytes, subject);
        } else if (entry instanceof Entry.Link) {
            addLink(path, destination);
        } else if (entry instanceof Entry.Submodule) {
            warnings.accept("`" + path + "` is a git submodule, and is left out");
        } else {
            throw SkillException.refused("bad-path", "`" + path + "` is a device file, a pipe or a socket");
        }
    }

    private void addLink(String path, String destination) {
        String target = Links.follow(tree, path);
        Entry entry = tree.entries().get(target);
        if (entry != null) {
            add(target, entry, destination);
        } else if (tree.within(target).isEmpty()) {
            warnings.accept("the link `" + path + "` leads nowhere, and is left out");
        } else if (open.contains(target) || TreePaths.isWithin(path, target)) {
            throw Links.loops(path);
        } else {
            addFolder(target, destination);
        }
    }
}
