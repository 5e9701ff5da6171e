package dev.skill.checks.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.tree.Content;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Edits to several files, held back until {@link #save}, so that one file that does not parse leaves all unchanged. A
 * file that is edited back to what it said gets its original bytes, and one with nothing left is deleted.
 */
public final class SettingsEdits {
    private static final Pattern NOTHING_LEFT = Pattern.compile("\\s*(\\{\\s*(\"version\"\\s*:\\s*1\\s*)?})?\\s*");

    private final Project project;
    private final Path originals;
    private final Map<Path, String> edited = new LinkedHashMap<>();

    public SettingsEdits(Project project, Environment environment) {
        this.project = project;
        this.originals = environment.stateFolder().resolve("originals");
    }

    /** With the edits so far; empty if there is no such file. */
    public String text(Path file) {
        String text = edited.get(file);
        return text != null ? text : saved(file);
    }

    public JsonEditor json(Path file) {
        return JsonEditor.of(text(file), project.display(file));
    }

    public void put(Path file, String text) {
        if (!text.equals(text(file))) {
            project.inside(file);
            edited.put(file, text);
        }
    }

    /** Removes a member or an element, and then each container above it that this leaves empty. */
    public static JsonEditor removeAndPrune(JsonEditor json, List<String> path) {
        JsonEditor without = json.remove(path);
        List<String> above = path.subList(0, path.size() - 1);
        JsonNode container = without.value().node();
        for (String key : above) {
            container = container.isArray() ? container.path(Integer.parseInt(key)) : container.path(key);
        }
        if (above.isEmpty() || !container.isEmpty()) {
            return without;
        }
        // An emptied container loses its inner white space, unless a comment of the user's is in it.
        JsonEditor pruned = removeAndPrune(without, above);
        return comments(pruned.text()) == comments(without.text()) ? pruned : without;
    }

    /** Writes the edits, and returns the files that changed. */
    public List<Path> save() {
        edited.entrySet().removeIf(edit -> edit.getValue().equals(saved(edit.getKey())));
        Set<Path> usersFolders = new HashSet<>(Set.of(project.root()));
        edited.forEach((file, text) -> save(file, text).ifPresent(usersFolders::add));
        for (Path file : edited.keySet()) {
            Path folder = file.getParent();
            while (folder != null
                    && !usersFolders.contains(folder)
                    && Files.isDirectory(folder, NOFOLLOW_LINKS)
                    && Folders.list(folder).isEmpty()) {
                Folders.delete(folder);
                folder = folder.getParent();
            }
        }
        return List.copyOf(edited.keySet());
    }

    /** Returns the folder above the file that must stay even if it is empty. */
    private Optional<Path> save(Path file, String text) {
        Path record = originals.resolve(Digest.sha256(file.toString()).hex().substring(0, 32) + ".json");
        Optional<byte[]> current =
                Files.exists(file) ? Optional.of(Content.of(file).bytes()) : Optional.empty();
        Optional<OriginalFile> original = OriginalFile.read(record).filter(known -> known.isOnlyChangedByUs(current));
        byte[] bytes = text.getBytes(UTF_8);
        if (original.isPresent() && original.get().saysTheSameAs(text)) {
            AtomicFiles.write(file, original.get().bytes().orElseThrow());
        } else if (NOTHING_LEFT.matcher(text).matches() && !Files.isSymbolicLink(file)) {
            Folders.delete(file);
        } else if (original.isEmpty() && text.length() < saved(file).length()) {
            AtomicFiles.write(file, bytes);
        } else {
            original.orElseGet(() -> OriginalFile.of(file, current)).write(record, bytes);
            AtomicFiles.write(file, bytes);
            return Optional.empty();
        }
        Folders.delete(record);
        return original.flatMap(OriginalFile::emptyFolder);
    }

    private static String saved(Path file) {
        return TextFiles.readIfExists(file).orElse("");
    }

    private static int comments(String text) {
        return text.split("/[/*]", -1).length;
    }
}
