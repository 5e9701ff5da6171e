package dev.skill.client.migrate;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.PathRules;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A skill's real folder in the store or in an agent's folder.
 *
 * @param agent whose folder it is in; empty for the store
 */
public record InstalledCopy(Path folder, Optional<Agent> agent) {
    /** What the {@code skills} CLI leaves out when it copies. */
    private static final Pattern DROPPED = Pattern.compile("(.*/)?(metadata\\.json|(__pycache__|__pypackages__)/.*)");

    /** Every skill folder of the project, the store's first. Links are not copies. */
    static List<InstalledCopy> all(Project project, Environment environment) {
        Map<Path, Optional<Agent>> homes = new LinkedHashMap<>();
        homes.put(Folders.real(project.store()), Optional.empty());
        agentFolders(project, environment).forEach((folder, agent) -> homes.putIfAbsent(folder, Optional.of(agent)));
        List<InstalledCopy> copies = new ArrayList<>();
        homes.forEach((home, agent) -> Folders.list(home).stream()
                .filter(entry -> !Folders.name(entry).startsWith(".")
                        && Files.isDirectory(entry, NOFOLLOW_LINKS)
                        && Files.isRegularFile(entry.resolve(SkillDocument.FILE)))
                .forEach(entry -> copies.add(new InstalledCopy(entry, agent))));
        return copies;
    }

    /** The agents' own folders that hold something. A plain {@code skills} folder is far more often a repository's own work. */
    static Map<Path, Agent> agentFolders(Project project, Environment environment) {
        Map<Path, Agent> folders = new LinkedHashMap<>();
        for (Agent agent : Agents.all()) {
            project.skillsFolderOf(agent, environment)
                    .filter(folder -> project.global() || agent.hasHiddenFolder())
                    .filter(folder -> !folder.equals(project.store())
                            && !Folders.list(folder).isEmpty())
                    .map(Folders::real)
                    .filter(folder -> project.global() || folder.startsWith(project.root()))
                    .ifPresent(folder -> folders.putIfAbsent(folder, agent));
        }
        return folders;
    }

    public String name() {
        return Folders.name(folder);
    }

    public FileTree files(Limits limits) {
        return FolderReader.read(folder, limits, PathRules::isLitter);
    }

    boolean isOf(SkillName skill) {
        return SkillName.from(name()).equals(Optional.of(skill));
    }

    /** What a folder and a faithful copy of it have in common, whichever tool made the copy. */
    static String essence(FileTree files) {
        return Fingerprint.of(files.without(path -> DROPPED.matcher(path).matches() || PathRules.isLitter(path)))
                .hash();
    }
}
