package dev.skill.operations.patch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.UserFiles;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPatch;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;

/** A folder that can be patched: one of a package's skills, or with none the folder of a plugin. */
public record PatchTarget(LockedPackage owner, Optional<LockedSkill> skill) {
    private static final String PACKAGES = "packages/";

    /** Every one, by its key. */
    public static SortedMap<String, PatchTarget> in(Lock lock) {
        SortedMap<String, PatchTarget> all = new TreeMap<>();
        for (LockedPackage locked : lock.packages().values()) {
            locked.skills().forEach((name, skill) -> all.put(name.text(), new PatchTarget(locked, Optional.of(skill))));
            if (locked.components().isPresent()) {
                all.put(PACKAGES + locked.name(), new PatchTarget(locked, Optional.empty()));
            }
        }
        return all;
    }

    /** Its name under {@code patches}. */
    public String key() {
        return skill.isPresent() ? name() : PACKAGES + name();
    }

    /** Its name on the command line. */
    public String name() {
        return skill.map(found -> found.name().text()).orElse(owner.name().text());
    }

    /** From the project's root. */
    public String folder() {
        return (skill.isPresent() ? Agents.STORE : LockedComponents.FOLDER) + "/" + name();
    }

    public Fingerprint fingerprint() {
        return skill.map(LockedSkill::fingerprint)
                .orElseGet(() -> owner.components().orElseThrow().files());
    }

    public SortedSet<String> capabilities() {
        return skill.map(LockedSkill::capabilities)
                .orElseGet(() -> owner.components().orElseThrow().capabilities());
    }

    public Optional<LockedPatch> patch() {
        return skill.isPresent()
                ? skill.get().patch()
                : owner.components().orElseThrow().patch();
    }

    /** Its package in {@code lock}, with these as its files. */
    public LockedPackage withFiles(
            Lock lock, Fingerprint files, SortedSet<String> capabilities, Optional<LockedPatch> patch) {
        LockedPackage now = lock.get(owner.name()).orElseThrow();
        if (skill.isEmpty()) {
            return now.withComponents(now.components().map(folder -> folder.withFiles(files, capabilities, patch)));
        }
        SortedMap<SkillName, LockedSkill> skills = new TreeMap<>(now.skills());
        skills.put(skill.get().name(), skill.get().withFiles(files, capabilities, patch));
        return now.withSkills(skills);
    }

    /** What a real folder holds, but for litter and the user's ignored files; nothing for a link, or if it is missing. */
    public Optional<FileTree> filesIn(Path folder, Environment environment, Limits limits) {
        return Optional.of(folder)
                .filter(found -> Files.isDirectory(found, NOFOLLOW_LINKS))
                .map(found -> FolderReader.read(found, limits, UserFiles.orLitter(found, environment, fingerprint())))
                .map(files -> Environment.isWindows() ? fingerprint().withModes(files) : files);
    }

    /** The installed files, if they are as locked. */
    public Optional<FileTree> asLocked(Project project, Environment environment, Limits limits) {
        return filesIn(project.root().resolve(folder()), environment, limits)
                .filter(files ->
                        Fingerprint.of(files).hash().equals(fingerprint().hash()))
                .map(fingerprint()::withModes);
    }
}
