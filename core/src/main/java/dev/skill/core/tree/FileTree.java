package dev.skill.core.tree;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** An immutable set of paths and their entries, in {@link TreePaths#ORDER}. */
public final class FileTree {
    public static final FileTree EMPTY = of(Map.of());

    private final NavigableMap<String, Entry> entries;

    private FileTree(NavigableMap<String, Entry> entries) {
        this.entries = Collections.unmodifiableNavigableMap(entries);
    }

    public static FileTree of(Map<String, ? extends Entry> entries) {
        NavigableMap<String, Entry> sorted = new TreeMap<>(TreePaths.ORDER);
        sorted.putAll(entries);
        return new FileTree(sorted);
    }

    /** A tree of plain text files. */
    public static FileTree ofTexts(Map<String, String> texts) {
        Map<String, Entry> entries = new HashMap<>();
        texts.forEach((path, text) -> entries.put(path, new Entry.File(Content.of(text), false)));
        return of(entries);
    }

    public NavigableMap<String, Entry> entries() {
        return entries;
    }

    /** The regular files alone, in order. */
    public Map<String, Entry.File> files() {
        Map<String, Entry.File> files = new LinkedHashMap<>();
        entries.forEach((path, entry) -> {
            if (entry instanceof Entry.File file) {
                files.put(path, file);
            }
        });
        return files;
    }

    public Optional<Content> content(String path) {
        return entries.get(path) instanceof Entry.File file ? Optional.of(file.content()) : Optional.empty();
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The entries within a folder, under their whole paths. */
    public NavigableMap<String, Entry> within(String folder) {
        return folder.isEmpty() ? entries : entries.subMap(folder + '/', true, folder + (char) ('/' + 1), false);
    }

    /** See {@link Content#expect}. */
    public void expect(String folder) {
        for (Entry entry : within(folder).values()) {
            if (entry instanceof Entry.File file) {
                file.content().expect();
            }
        }
    }

    /** A folder as a tree of its own. */
    public FileTree subtree(String folder) {
        if (folder.isEmpty()) {
            return this;
        }
        NavigableMap<String, Entry> inner = new TreeMap<>(TreePaths.ORDER);
        within(folder).forEach((path, entry) -> inner.put(path.substring(folder.length() + 1), entry));
        return new FileTree(inner);
    }

    /** The one folder that holds everything, as archives are usually made. */
    public Optional<String> wrapperFolder() {
        int slash = isEmpty() ? -1 : entries.firstKey().indexOf('/');
        return slash < 0
                ? Optional.empty()
                : Optional.of(entries.firstKey().substring(0, slash))
                        .filter(folder -> within(folder).size() == entries.size());
    }

    /** The content of the {@link #wrapperFolder}, if there is one. */
    public FileTree unwrapped() {
        return wrapperFolder().map(this::subtree).orElse(this);
    }

    public FileTree with(String path, Entry entry) {
        NavigableMap<String, Entry> changed = new TreeMap<>(entries);
        changed.put(path, entry);
        return new FileTree(changed);
    }

    public FileTree without(Predicate<String> dropped) {
        NavigableMap<String, Entry> changed = new TreeMap<>(entries);
        changed.keySet().removeIf(dropped);
        return new FileTree(changed);
    }
}
