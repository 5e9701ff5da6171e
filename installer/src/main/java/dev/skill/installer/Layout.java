package dev.skill.installer;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.agents.Scope;
import dev.skill.agents.components.InstructionFiles;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.placement.Placement;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.installer.settings.Members;
import dev.skill.installer.settings.SettingsPlan;
import dev.skill.installer.tools.ProjectTools;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where things really are in a project, links followed. A cloned project's links cannot lead a write out of it. */
final class Layout {
    private static final List<String> IGNORED = List.of(".staging/", ".local/", ".lock");

    private final Project project;
    private final Environment environment;
    private final Path agents;
    private final Path store;
    private @Nullable ProjectTools tools;
    /** The places that an install writes, and whether each is a folder to write in. Filled when first asked for. */
    private final Map<Path, Boolean> managed = new HashMap<>();

    /** A plan asks several times where each of its placements goes. */
    private final Map<Path, Path> places = new HashMap<>();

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

    /** That of the workspace's root, or else itself. */
    Layout top() {
        return project.workspace() == null ? this : of(project.top());
    }

    Layout of(Project other) {
        return new Layout(other, environment);
    }

    /** The member of this workspace that holds the path, or else this project. */
    Project projectAround(Path path) {
        Project found = project.global() || !path.startsWith(root())
                ? project
                : Project.around(requireNonNull(path.getParent()));
        return found.top().equals(project) ? found : project;
    }

    Path personalFile() {
        return project.personalFile();
    }

    /** The overlay of these choices, or else of those on disk. */
    Overlay overlay(@Nullable PersonalChoices choices, Lock lock) {
        return choices == null
                ? Overlay.read(project, environment, lock)
                : new Overlay(project, environment, choices, lock);
    }

    ProjectTools tools() {
        if (tools == null) {
            tools = new ProjectTools(project);
        }
        return tools;
    }

    boolean isManifest(Path file) {
        return real(file).equals(real(project.manifestFile()));
    }

    boolean isLock(Path file) {
        return real(file).equals(real(project.lockFile()));
    }

    Path staging() {
        return agents.resolve(".staging");
    }

    Path processLock() {
        return agents.resolve(".lock");
    }

    /** Where the file really is. */
    Path real(Path file) {
        return project.inside(file);
    }

    /** As {@link #real}, without following a link at the path itself. */
    Path realEntry(Path path) {
        return real(requireNonNull(path.getParent())).resolve(Folders.name(path));
    }

    /** Where a placement really goes. Anywhere else than here, no recovery would undo it. */
    Path placeOf(Placement placement) {
        return places.computeIfAbsent(placement.path(), this::placeOf);
    }

    private Path placeOf(Path wanted) {
        Path path = realEntry(wanted);
        if (!isManaged(path)) {
            throw SkillException.refused("bad-layout", "`" + display(path) + "` is not a path that an install writes");
        }
        return path;
    }

    boolean isInStore(Path path) {
        return store.equals(path.getParent());
    }

    SettingsPlan settings(Reporter reporter) {
        return new SettingsPlan(project, environment, reporter);
    }

    /** The path as our records hold it: from the project, which may be moved. */
    String relative(Path path) {
        return path.startsWith(root()) ? Folders.relative(root(), path) : path.toString();
    }

    Path projectIgnoreFile() {
        return root().resolve(".gitignore");
    }

    Path ignoreFile() {
        return project.inside(agents.resolve(".gitignore"));
    }

    /** A project in the home folder shares the global store, and must not take the global skills for its own. */
    Path stateFile() {
        return project.inside(
                project.localFolder().resolve(project.global() ? "installed-global.json" : "installed.json"));
    }

    /** A workspace's backups lie together, so a member's bear its path. */
    String backupName(String name) {
        return project.workspace() == null ? name : project.member().replace('/', '.') + "." + name;
    }

    Path backups() {
        return project.inside(project.localFolder().resolve("backups"));
    }

    Environment environment() {
        return environment;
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
    boolean isFlattenedLink(Path entry, DiskEntry onDisk) {
        return onDisk instanceof DiskEntry.File file
                && file.content()
                        .text()
                        .equals(linkTarget(requireNonNull(entry.getParent()), Folders.name(entry))
                                .toString()
                                .replace('\\', '/'));
    }

    /** Whether an install could have written this path: one of its own files, or what lies in {@code .agents} or an agent's folder. */
    boolean isManaged(Path path) {
        Path parent = path.getParent();
        if (parent == null || !path.equals(path.normalize()) || !project.holds(path) || !isReal(parent)) {
            return false;
        }
        if (managed.isEmpty()) {
            Scope scope = project.scope(environment);
            List<Path> files =
                    new ArrayList<>(List.of(project.manifestFile(), project.lockFile(), ignoreFile(), stateFile()));
            List<Path> folders = new ArrayList<>(List.of(agents, store));
            Agents.all()
                    .forEach(agent -> project.skillsFolderOf(agent, environment).ifPresent(folders::add));
            for (Adapter adapter : Adapters.all()) {
                folders.add(adapter.agent().settingsIn(scope));
                files.add(adapter.hookFile(scope));
                files.addAll(adapter.serverFiles(scope));
            }
            files.add(Members.ledgerOf(project));
            files.addAll(new InstructionFiles(scope).all());
            files.addAll(List.of(project.personalFile(), project.switchesFile(), projectIgnoreFile()));
            files.forEach(file -> managed.put(Folders.real(file), false));
            folders.forEach(folder -> managed.put(Folders.real(folder), true));
            managed.remove(root());
        }
        boolean internal = path.startsWith(staging()) || path.startsWith(agents.resolve(".local"));
        return managed.entrySet().stream()
                .anyMatch(place -> place.getValue()
                        ? !internal && parent.startsWith(place.getKey())
                        : path.equals(place.getKey()));
    }

    /** Whether no link lies on the way to the folder. */
    static boolean isReal(Path folder) {
        return Folders.real(folder).equals(folder);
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

    /** Removes a folder that we have emptied, and the folders above it that held nothing else and are not {@code kept}. */
    void pruneEmpty(@Nullable Path folder, Set<Path> kept, Disk disk) {
        Path at = folder;
        while (at != null && !at.equals(root()) && !kept.contains(at) && disk.deleteIfEmpty(at)) {
            at = at.getParent();
        }
    }
}
