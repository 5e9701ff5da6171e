package dev.skill.agents;

import dev.skill.core.Environment;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import java.nio.file.Path;

/** Whose agents' files are meant: those of the project at {@code root}, or if {@code global} those of the home folder. */
public record Scope(Path root, boolean global, Environment environment) {
    /** The home folder's. */
    public Scope personal() {
        return new Scope(Folders.real(environment.home()), true, environment);
    }

    /** The path as a user would write it. */
    public static String display(Path root, boolean global, Path path) {
        return path.startsWith(root) ? (global ? "~/" : "") + Folders.relative(root, path) : path.toString();
    }

    String display(Path path) {
        return display(root, global, path);
    }

    /** A file of settings, which is an empty object if it is missing or blank. */
    JsonValue json(Path file) {
        return JsonEditor.of(TextFiles.readIfExists(file).orElse(""), display(file))
                .value();
    }
}
