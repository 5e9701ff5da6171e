package dev.skill.installer.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.tree.Content;
import dev.skill.installer.Disk;
import dev.skill.installer.tools.ProjectTools;
import dev.skill.lockfile.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The texts of settings files, with the edits so far. A file that is edited back to what it said gets its original
 * bytes, and one with nothing left is deleted.
 */
final class SettingsFiles {
    private static final Pattern NOTHING_LEFT = Pattern.compile("\\s*(\\{\\s*(\"version\"\\s*:\\s*1\\s*)?})?\\s*");

    private final Project project;
    private final Path originals;
    private final Map<Path, String> edited = new LinkedHashMap<>();
    private final Map<Path, Optional<Content>> read = new HashMap<>();
    private final List<Path> spentRecords = new ArrayList<>();
    private final Set<Path> usersFolders = new HashSet<>();

    SettingsFiles(Project project, Environment environment) {
        this.project = project;
        this.originals = environment.stateFolder().resolve("originals");
    }

    /** With the edits so far; empty if there is no such file. */
    String text(Path file) {
        String text = edited.get(file);
        return text != null ? text : saved(file);
    }

    JsonEditor json(Path file) {
        return JsonEditor.of(text(file), project.display(file));
    }

    void put(Path file, String text) {
        if (!text.equals(text(file))) {
            project.inside(file);
            edited.put(file, text);
        }
    }

    /** Removes a member or an element, and then each container above it that this leaves empty. */
    static JsonEditor removeAndPrune(JsonEditor json, List<String> path) {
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

    List<Path> changed() {
        edited.entrySet().removeIf(edit -> edit.getValue().equals(saved(edit.getKey())));
        return List.copyOf(edited.keySet());
    }

    /** Decides the file's bytes, and first saves its original where they add something of ours. */
    SettingsPlan.Rewrite prepare(Path file, Disk disk) {
        Path record = originals.resolve(Digest.sha256(file.toString()).hex().substring(0, 32) + ".json");
        Optional<byte[]> current = content(file).map(Content::bytes);
        Optional<OriginalFile> original = OriginalFile.read(record).filter(known -> known.isOnlyChangedByUs(current));
        String text = new ProjectTools(project).styled(file, text(file), saved(file));
        Optional<Content> after = Optional.of(Content.of(text));
        if (original.isPresent() && original.get().saysTheSameAs(text)) {
            after = original.get().bytes().map(Content::of);
        } else if (NOTHING_LEFT.matcher(text).matches() && !Files.isSymbolicLink(file)) {
            after = Optional.empty();
        } else if (original.isPresent() || text.length() >= saved(file).length()) {
            original.orElseGet(() -> OriginalFile.of(file, current)).write(record, text.getBytes(UTF_8), disk);
            return new SettingsPlan.Rewrite(file, content(file), after);
        }
        spentRecords.add(record);
        original.flatMap(OriginalFile::emptyFolder).ifPresent(usersFolders::add);
        return new SettingsPlan.Rewrite(file, content(file), after);
    }

    Set<Path> finish(Disk disk) {
        for (Path record : spentRecords) {
            try {
                disk.delete(record);
            } catch (IOException e) {
                throw SkillException.io("delete", record, e);
            }
        }
        return usersFolders;
    }

    private String saved(Path file) {
        return content(file).map(Content::text).orElse("");
    }

    /** Each file is read once, so that the transaction can tell whether it has changed since. */
    private Optional<Content> content(Path file) {
        return read.computeIfAbsent(file, key -> TextFiles.bytesIfExists(file).map(Content::of));
    }

    private static int comments(String text) {
        return text.split("/[/*]", -1).length;
    }
}
