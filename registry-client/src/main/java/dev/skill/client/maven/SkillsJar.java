package dev.skill.client.maven;

import dev.skill.client.ExecutableBits;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.Manifest;
import java.util.HashMap;
import java.util.Map;

/**
 * What a jar holds for us.
 *
 * @param files the package: the folder with the jar's {@code skill.json}, or else all of its skills
 * @param library whether it has classes too
 */
record SkillsJar(FileTree files, boolean library) {
    static final String FOLDER = "META-INF/skills";
    private static final String OLDER_FOLDER = "META-INF/resources/skills";

    static SkillsJar of(FileTree jar) {
        Map<String, Entry> entries = new HashMap<>(jar.subtree(OLDER_FOLDER).entries());
        entries.putAll(jar.subtree(FOLDER).entries());
        FileTree skills = FileTree.of(entries);
        // Below the folder come an organisation and a repository, or a group and an artifact.
        FileTree inner = skills.unwrapped().unwrapped();
        return new SkillsJar(
                ExecutableBits.madeExecutable(inner.content(Manifest.FILE).isPresent() ? inner : skills),
                jar.entries().keySet().stream()
                        .anyMatch(path -> path.endsWith(".class") && !path.startsWith("META-INF/")));
    }

    boolean hasManifest() {
        return files.content(Manifest.FILE).isPresent();
    }

    boolean isPackage() {
        return hasManifest() || !SkillFiles.in(files).isEmpty();
    }
}
