package dev.skill.checks.approval;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.json.Json;
import dev.skill.core.placement.CanonicalJson;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.PathRules;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a package asks to have run, and the digests that an approval is tied to. */
final class DeclaredCommands {
    private static final Limits GENEROUS = Limits.STANDARD.with(Limit.PACKAGE_ENTRIES, 1_000_000);

    private final LockedPackage locked;
    private final ObjectNode commands = Json.object();
    private final String text;

    DeclaredCommands(LockedPackage locked) {
        this.locked = locked;
        keep("checks", locked.commands().path("checks"));
        keep("mcpServers", locked.commands().path("mcpServers"));
        keep("preinstall", locked.commands().path("scripts").path("preinstall"));
        keep("postinstall", locked.commands().path("scripts").path("postinstall"));
        this.text = Json.compact(commands);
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

    /** Of the package's skills as they are in the store; nothing if what could run there is not what is locked. */
    Optional<String> skillFilesDigest(Project project) {
        SortedSet<String> lines = new TreeSet<>();
        for (LockedSkill skill : locked.skills().values()) {
            SortedMap<String, String> expected =
                    new TreeMap<>(skill.fingerprint().files());
            expected.keySet().removeIf(this::isInert);
            Fingerprint found = Fingerprint.of(FolderReader.read(
                            project.folderOf(skill.name()),
                            GENEROUS,
                            path -> PathRules.isLitter(path) && !expected.containsKey(path))
                    .without(this::isInert));
            if (!found.files().equals(expected)) {
                return Optional.empty();
            }
            if (!expected.isEmpty()) {
                lines.add(found.hash() + "  " + skill.path());
            }
        }
        return Optional.of(Digest.sha256(String.join("\n", lines)).toString());
    }

    /** Of the whole package, in a copy of which its install scripts run. */
    String packageFilesDigest(FileTree files) {
        return Digest.sha256(Fingerprint.of(files.without(this::isInert)).hash())
                .toString();
    }

    /** Prose and the manifest change with every release, and count only where a command names them. */
    private boolean isInert(String path) {
        String name = TreePaths.name(path);
        return (name.toLowerCase(Locale.ROOT).endsWith(".md") || path.equals(Manifest.FILE)) && !text.contains(name);
    }

    private void keep(String key, JsonNode node) {
        if (node.isContainerNode() ? !node.isEmpty() : !node.isMissingNode() && !node.isNull()) {
            commands.set(key, node);
        }
    }
}
