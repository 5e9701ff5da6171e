package dev.skill.checks.approval;

import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.tree.UserFiles;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The user's own files in a package's skills and a plugin's folder. A command may load any of them, and no approval covers them, so each user
 * confirms them as they are. The record is in the user's state folder, since a copy of a project can bring any file.
 */
public final class AddedFiles {
    private final Project project;
    private final Environment environment;
    private final String key;
    private final Set<String> shown = new TreeSet<>();
    private final StringBuilder stamps = new StringBuilder();

    AddedFiles(Project project, Environment environment, LockedPackage locked) {
        this.project = project;
        this.environment = environment;
        this.key = project.root() + " " + locked.name();
    }

    /** The skill's files without the user's, which are noted. */
    FileTree takenFrom(LockedSkill skill, FileTree stored) {
        return takenFrom(skill.name().text(), project.folderOf(skill.name()), skill.fingerprint(), stored);
    }

    /** Likewise for a plugin's folder. */
    FileTree takenFrom(PackageName plugin, Fingerprint locked, FileTree stored) {
        return takenFrom(LockedComponents.FOLDER, project.folderOf(plugin), locked, stored);
    }

    private FileTree takenFrom(String label, Path folder, Fingerprint locked, FileTree stored) {
        UserFiles own = new UserFiles(folder, environment, List.of(locked));
        FileTree rest = stored.without(own);
        for (String path : own.found()) {
            String top = path;
            for (String at = TreePaths.parent(path);
                    !at.isEmpty() && rest.within(at).isEmpty();
                    at = TreePaths.parent(at)) {
                top = at;
            }
            shown.add(project.display(folder.resolve(top)));
            // Hashing a `node_modules` before every check would take too long.
            File file = folder.resolve(path).toFile();
            stamps.append(label + "/" + path + "\0"
                    + (stored.entries().get(path) instanceof Entry.Link link
                            ? link.target()
                            : file.length() + " " + file.lastModified())
                    + "\n");
        }
        return rest;
    }

    /** From the project's root; a folder stands for all that is in it. */
    public List<String> paths() {
        return List.copyOf(shown);
    }

    boolean areConfirmed() {
        return shown.isEmpty() || record().get(key).equals(Optional.of(digest()));
    }

    /** Confirms them as they were when they were read. */
    public void confirm() {
        if (!shown.isEmpty()) {
            record().set(key, digest());
        }
    }

    private String digest() {
        return Digest.sha256(stamps.toString()).toString();
    }

    private LocalRecord record() {
        return new LocalRecord(environment.stateFolder().resolve("confirmed-files.json"), "confirmed");
    }
}
