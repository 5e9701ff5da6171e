package dev.skill.checks.approval;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.json.Json;
import dev.skill.core.placement.CanonicalJson;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** What a package asks to have run, and the digests that an approval is tied to. */
final class DeclaredCommands {
    private static final Limits GENEROUS = Limits.STANDARD.with(Limit.PACKAGE_ENTRIES, 1_000_000);

    private final LockedPackage locked;
    private final ObjectNode commands = Json.object();

    DeclaredCommands(LockedPackage locked) {
        this.locked = locked;
        keep("checks", locked.commands().path("checks"));
        keep("mcpServers", locked.commands().path("mcpServers"));
        keep("hooks", locked.commands().path("hooks"));
        keep("preinstall", locked.commands().path("scripts").path("preinstall"));
        keep("postinstall", locked.commands().path("scripts").path("postinstall"));
    }

    boolean isEmpty() {
        return commands.isEmpty();
    }

    boolean hasScripts() {
        return commands.has("preinstall") || commands.has("postinstall");
    }

    String commandsDigest() {
        return CanonicalJson.digest(commands);
    }

    /** Tells this release, with these skills, from any other. */
    static String releaseDigest(LockedPackage locked) {
        Release release = locked.release();
        return Digest.sha256(release.origin() + " " + release.version() + " " + release.revision() + " "
                        + release.digest() + " "
                        + new DeclaredCommands(locked).commandsDigest()
                        + locked.skills().values().stream()
                                .map(skill -> skill.fingerprint().hash())
                                .toList())
                .toString();
    }

    /** Of the package's skills and a plugin's folder; nothing if the store does not hold what is locked. The user's own files go to {@code added}. */
    Optional<String> skillFilesDigest(Project project, boolean everyFile, AddedFiles added) {
        SortedSet<String> lines = new TreeSet<>();
        for (LockedSkill skill : locked.skills().values()) {
            Fingerprint expected = skill.fingerprint();
            FileTree found = added.takenFrom(skill, stored(skill, project).without(expected::isLitter));
            if (!Fingerprint.of(found).hash().equals(expected.hash())) {
                return Optional.empty();
            }
            FileTree covered = found.without(path -> !everyFile && wasLeftOut(path));
            if (everyFile) {
                lines.add(expected.hash() + "  " + skill.path() + "  "
                        + Json.compact(Json.strings(expected.executable())));
            } else if (!covered.entries().isEmpty()) {
                lines.add(Fingerprint.of(covered).hash() + "  " + skill.path());
            }
        }
        if (locked.components().isPresent()) {
            Fingerprint expected = locked.components().get().files();
            FileTree stored = storedFolder(locked, project).without(expected::isLitter);
            if (!Fingerprint.of(added.takenFrom(locked.name(), expected, stored))
                    .hash()
                    .equals(expected.hash())) {
                return Optional.empty();
            }
            lines.add(expected.hash() + "  " + LockedComponents.FOLDER + "  "
                    + Json.compact(Json.strings(expected.executable())));
        }
        return Optional.of(Digest.sha256(String.join("\n", lines)).toString());
    }

    /** Of the whole package, in a copy of which its install scripts run. A tree's hash does not tell where links lead. */
    String packageFilesDigest(FileTree files, boolean everyFile) {
        ObjectNode links = Json.object();
        files.entries().forEach((path, entry) -> {
            if (entry instanceof Entry.Link link) {
                links.put(path, link.target());
            }
        });
        String hash = Fingerprint.of(everyFile ? files : files.without(this::wasLeftOut))
                .hash();
        return Digest.sha256(everyFile ? hash + Json.compact(links) : hash).toString();
    }

    /** With its litter, and all that is in a folder that has the name of litter. */
    static FileTree stored(LockedSkill skill, Project project) {
        Path folder = project.folderOf(skill.name());
        // A linked working copy is not what was approved, and its litter is not ours to delete.
        return Files.isSymbolicLink(folder) ? FileTree.EMPTY : FolderReader.read(folder, GENEROUS, path -> false);
    }

    /** A plugin's folder, likewise. */
    static FileTree storedFolder(LockedPackage locked, Project project) {
        return FolderReader.read(project.folderOf(locked.name()), GENEROUS, path -> false);
    }

    /** Version 0.1.0 counted Markdown and the manifest only where a command named them. */
    private boolean wasLeftOut(String path) {
        String name = TreePaths.name(path);
        return (name.toLowerCase(Locale.ROOT).endsWith(".md") || path.equals(Manifest.FILE))
                && !Json.compact(commands).contains(name);
    }

    private void keep(String key, JsonNode node) {
        if (node.isContainerNode() ? !node.isEmpty() : !node.isMissingNode() && !node.isNull()) {
            commands.set(key, node);
        }
    }
}
