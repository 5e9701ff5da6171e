package dev.skill.installer;

import dev.skill.core.Environment;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** How a folder differs from what was locked, file by file. */
public record Drift(SortedMap<String, Kind> files) {
    /** How one file differs. */
    public enum Kind {
        CHANGED,
        MISSING,
        EXTRA,
        /** Only its executable bit differs. */
        MODE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Drift between(Fingerprint expected, Fingerprint found) {
        SortedMap<String, Kind> files = new TreeMap<>(TreePaths.ORDER);
        expected.files().forEach((path, hash) -> {
            if (!found.files().containsKey(path)) {
                files.put(path, Kind.MISSING);
            } else if (!hash.equals(found.files().get(path))) {
                files.put(path, Kind.CHANGED);
            } else if (!Environment.isWindows()
                    && expected.executable().contains(path)
                            != found.executable().contains(path)) {
                files.put(path, Kind.MODE);
            }
        });
        found.files().keySet().stream()
                .filter(path -> !expected.files().containsKey(path))
                .forEach(path -> files.put(path, Kind.EXTRA));
        return new Drift(files);
    }

    /** Whether replacing the folder would destroy bytes that are nowhere else. */
    boolean holdsEdits() {
        return files.containsValue(Kind.CHANGED) || files.containsValue(Kind.EXTRA);
    }

    /** A line for each file, such as {@code changed  FOLDER/SKILL.md}. */
    public List<String> lines(String folder) {
        return files.entrySet().stream()
                .map(file -> file.getValue()
                        + " ".repeat(9 - file.getValue().toString().length())
                        + TreePaths.join(folder, file.getKey())
                        + (file.getValue() == Kind.MODE ? " (executable bit)" : ""))
                .toList();
    }
}
