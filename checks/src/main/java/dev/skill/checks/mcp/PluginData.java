package dev.skill.checks.mcp;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The folder in which a plugin's hooks and servers keep what must outlast an update. It is never committed. */
public final class PluginData {
    private PluginData() {}

    public static Path of(Project project, PackageName plugin) {
        return all(project).resolve(plugin.text().replace('/', '+'));
    }

    public static Path create(Project project, PackageName plugin) {
        Path folder = project.inside(of(project, plugin));
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw SkillException.io("create", folder, e);
        }
    }

    /** Deletes those of the plugins that are gone. A link that a clone has brought is not followed. */
    public static void keepOnly(Project project, Lock lock) {
        Path all = all(project);
        if (Files.isDirectory(all)
                && Folders.real(all)
                        .startsWith(Folders.real(project.agentsFolder()).resolve(".local"))) {
            List<Path> kept = lock.packages().keySet().stream()
                    .map(name -> of(project, name))
                    .toList();
            Folders.list(all).stream().filter(folder -> !kept.contains(folder)).forEach(Folders::delete);
            if (Folders.list(all).isEmpty()) {
                Folders.delete(all);
            }
        }
    }

    private static Path all(Project project) {
        return project.localFolder().resolve("plugin-data");
    }
}
