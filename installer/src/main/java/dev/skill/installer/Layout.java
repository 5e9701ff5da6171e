package dev.skill.installer;

import static dev.skill.core.text.Message.command;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Where things really are in a project, links followed. A cloned project's links cannot lead a write out of it. */
final class Layout {
    private static final List<String> IGNORED = List.of(".staging/", ".local/", ".lock");

    private final Project project;
    private final Environment environment;
    private final Path agents;
    private final Path store;

    /** An agent's own skills folder. */
    record AgentFolder(Agent agent, Path path) {}

    Layout(Project project, Environment environment) {
        this.project = project;
        this.environment = environment;
        this.agents = project.inside(project.agentsFolder());
        this.store = project.inside(project.store());
        if (store.equals(project.root()) || agents.startsWith(store)) {
            throw SkillException.refused(
                    "bad-layout", "`" + project.display(project.store()) + "` is a link to a folder that holds it");
        }
    }

    Path store() {
        return store;
    }

    Path staging() {
        return agents.resolve(".staging");
    }

    Path processLock() {
        return agents.resolve(".lock");
    }

    Path manifestFile() {
        return project.inside(project.manifestFile());
    }

    Path lockFile() {
        return project.inside(project.lockFile());
    }

    Path ignoreFile() {
        return project.inside(agents.resolve(".gitignore"));
    }

    /** A project in the home folder shares the global store, and must not take the global skills for its own. */
    Path stateFile() {
        return project.inside(
                project.localFolder().resolve(project.global() ? "installed-global.json" : "installed.json"));
    }

    Path backups() {
        return project.inside(project.localFolder().resolve("backups"));
    }

    Path root() {
        return project.root();
    }

    String display(Path path) {
        return project.display(path);
    }

    /** The new text of {@code .agents/.gitignore}, if it lacks any of our lines. */
    Optional<String> ignoreFileText() {
        String text = TextFiles.readIfExists(ignoreFile()).orElse("");
        List<String> present = text.lines().map(String::strip).toList();
        String missing = IGNORED.stream()
                .filter(line -> !present.contains(line))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
        return missing.isEmpty()
                ? Optional.empty()
                : Optional.of(text + (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + missing);
    }

    /** The folders that get an entry for each skill: each once, and not those that are the store under another name. */
    List<AgentFolder> foldersOf(List<Agent> chosen, LinkMode mode) {
        Map<Path, AgentFolder> folders = new LinkedHashMap<>();
        for (Agent agent : chosen) {
            if (mode == LinkMode.ALL || !agent.warnsOfLinks()) {
                project.skillsFolderOf(agent, environment)
                        .map(project::inside)
                        .filter(path -> !path.equals(store))
                        .ifPresent(path -> folders.putIfAbsent(path, new AgentFolder(agent, path)));
            }
        }
        for (AgentFolder folder : folders.values()) {
            if (Files.exists(folder.path()) && !Files.isDirectory(folder.path())) {
                throw SkillException.refused("bad-layout", "`" + display(folder.path()) + "` is not a folder")
                        .hint("move it away, or run ", command("agents remove " + folder.agent()));
            }
        }
        return List.copyOf(folders.values());
    }

    /** The relative link from an agent's folder to a skill of the store. */
    Path linkTarget(Path folder, String skill) {
        return folder.relativize(project.store().resolve(skill));
    }

    /** Whether the entry leads to the store's folder of its own name, as our links do. */
    boolean isStoreLink(Path entry, DiskEntry onDisk) {
        Path folder = requireNonNull(entry.getParent());
        String name = Folders.name(entry);
        if (!(onDisk instanceof DiskEntry.Link link)) {
            return false;
        }
        Path target = folder.resolve(link.target()).normalize();
        return target.equals(project.store().resolve(name)) || target.equals(store.resolve(name));
    }

    /** Whether the entry is one of our links, checked out by a git that writes links as plain files. */
    boolean isFlattenedLink(Path entry) {
        String target = linkTarget(requireNonNull(entry.getParent()), Folders.name(entry))
                .toString()
                .replace('\\', '/');
        return Files.isRegularFile(entry, NOFOLLOW_LINKS)
                && entry.toFile().length() == target.getBytes(UTF_8).length
                && TextFiles.readIfExists(entry).equals(Optional.of(target));
    }

    /** Whether an install could have written this path. */
    boolean isManaged(Path path) {
        Path parent = path.getParent();
        return parent != null
                && path.equals(path.normalize())
                && (parent.equals(store)
                        || List.of(manifestFile(), lockFile(), ignoreFile(), stateFile())
                                .contains(path)
                        || (project.holds(parent)
                                && Agents.all().stream()
                                        .flatMap(agent -> project.skillsFolderOf(agent, environment).stream())
                                        .map(Folders::real)
                                        .anyMatch(parent::equals)));
    }

    /** Linking such a skill would put the link in the place of its own source. */
    void requireNoSourceInAgentFolder(Lock lock, List<Agent> chosen) {
        for (LockedPackage locked : lock.packages().values()) {
            if (locked.release().origin() instanceof LocalOrigin local
                    && locked.release().isFolder()) {
                List<AgentFolder> folders = foldersOf(chosen, LinkMode.ALL);
                for (LockedSkill skill : locked.skills().values()) {
                    Path source =
                            Folders.real(project.base().resolve(local.path()).resolve(skill.path()));
                    if (folders.stream().anyMatch(folder -> source.startsWith(folder.path()))) {
                        throw SkillException.refused(
                                        "source-in-store",
                                        "`" + display(source)
                                                + "` is in an agent's own folder, where skills are linked to")
                                .hint(
                                        "move it to `" + display(project.store()) + "` and run ",
                                        command("install"),
                                        ", which links it for every agent");
                    }
                }
            }
        }
    }

    /** Removes an agent's folder that we have emptied, and the folders above it that held nothing else. */
    void pruneEmpty(Path folder, Disk disk) {
        Path at = folder;
        while (at != null && at.startsWith(root()) && !at.equals(root()) && disk.deleteIfEmpty(at)) {
            at = at.getParent();
        }
    }
}
