package dev.skill.operations.patch;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.audit.patch.SkillPatch;
import dev.skill.client.SourceSettings;
import dev.skill.core.Digest;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.Skill;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPatch;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.plugin.PluginFolder;
import dev.skill.resolver.Fetched;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The patches that a manifest lists. */
public record PatchFiles(Project project, Manifest manifest) {
    public static final String KEY = "patches";
    private static final String FOLDER = ".agents/patches/";

    public Set<String> keys() {
        return manifest.field(KEY).fields().keySet();
    }

    /** Where the patch is, or would be saved. */
    public Path fileOf(String key) {
        JsonValue entry = manifest.field(KEY).get(key);
        String path = entry.optional(text -> TreePaths.normalize(text.replace('\\', '/')))
                .orElse(FOLDER + key + ".patch");
        if (!path.startsWith(FOLDER)) {
            throw entry.invalid("must name a file in `" + FOLDER + "`");
        }
        return project.root().resolve(path);
    }

    public String shown(String key) {
        return project.display(fileOf(key));
    }

    public Manifest with(String key) {
        return keys().contains(key)
                ? manifest
                : manifest.edit(json -> json.set(List.of(KEY, key), TextNode.valueOf(FOLDER + key + ".patch")));
    }

    public Manifest without(String key) {
        return manifest.edit(json -> json.remove(keys().equals(Set.of(key)) ? List.of(KEY) : List.of(KEY, key)));
    }

    /** A patch of a CRLF file has CRLF in its hunks alone. Where its first line has it too, a checkout has put it everywhere. */
    public String text(String key) {
        String text = TextFiles.readIfExists(project.inside(fileOf(key)))
                .orElseThrow(() -> SkillException.refused(
                                "no-patch",
                                "`" + Manifest.FILE + "` lists the patch `" + shown(key) + "`, which is missing")
                        .hint(
                                "restore it and commit it, or go back to the package's own files with ",
                                command("patch " + key.replaceFirst("^packages/", "") + " --remove")));
        return text.startsWith("\r\n", text.indexOf('\n') - 1) ? text.replace("\r\n", "\n") : text;
    }

    /** Line ends do not count. */
    public static Digest digestOf(String text) {
        return Digest.sha256(text.replace("\r\n", "\n").replaceFirst("(?<!\n)\n*+\\z", ""));
    }

    public SkillPatch read(PatchTarget target, Limits limits) {
        return SkillPatch.parse(text(target.key()), target.folder(), shown(target.key()), limits);
    }

    /** What the package gives, with the locked patch applied, if there is one. */
    public FileTree applied(PatchTarget target, FileTree original, Limits limits) {
        return target.patch().isPresent() ? read(target, limits).applyTo(original) : original;
    }

    /** As {@link #applied}, for a skill of this package. */
    public Skill applied(LockedPackage owner, Skill original, Limits limits) {
        PatchTarget target =
                new PatchTarget(owner, Optional.ofNullable(owner.skills().get(original.name())));
        return target.patch().isEmpty()
                ? original
                : original.withFiles(applied(target, original.files(), limits), limits);
    }

    /** As {@link #applied}, for a plugin's folder. */
    public PluginFolder folderOf(LockedPackage plugin, Fetched fetched, SourceSettings settings) {
        LockedComponents own = Lock.of(List.of(plugin))
                .unpatched()
                .plugins()
                .get(0)
                .components()
                .orElseThrow();
        FileTree files = applied(
                new PatchTarget(plugin, Optional.empty()),
                PluginFolder.from(fetched, own, settings).files(),
                settings.limits());
        return new PluginFolder(files, Fingerprint.of(files));
    }

    /** Refuses unless the lock records just these patches, as they are now. */
    public void requireLocked(Lock lock) {
        Map<String, LockedPatch> locked = new TreeMap<>();
        PatchTarget.in(lock).forEach((key, target) -> target.patch().ifPresent(patch -> locked.put(key, patch)));
        List<String> lines = new ArrayList<>();
        for (String key : keys()) {
            LockedPatch patch = locked.remove(key);
            if (patch == null) {
                lines.add("the patch of `" + key + "` is not in `" + Lock.FILE + "`");
            } else if (!patch.digest().equals(digestOf(text(key)))) {
                lines.add("`" + shown(key) + "` has changed since it was locked");
            }
        }
        locked.keySet()
                .forEach(key ->
                        lines.add("`" + key + "` is locked with a patch that `" + Manifest.FILE + "` does not list"));
        if (!lines.isEmpty()) {
            throw SkillException.refused("lock-out-of-date", "`" + Lock.FILE + "` does not match the project's patches")
                    .withDetails(lines)
                    .hint("run ", command("install"), ", and commit the lock");
        }
    }
}
