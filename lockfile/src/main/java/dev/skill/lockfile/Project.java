package dev.skill.lockfile;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.agents.Scope;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where a project's files are. The global project has the home folder as its root, and keeps its manifest and lock in
 * {@code ~/.agents}, where no search upwards from an ordinary folder meets them.
 *
 * @param workspace that of which it is a member, and whose lock it has a part of
 */
public record Project(Path root, boolean global, @Nullable Workspace workspace) {
    /** What a workspace's lock calls its root. */
    public static final String TOP = ".";

    /** One that is no member of a workspace. */
    public Project(Path root, boolean global) {
        this(root, global, null);
    }

    /** The nearest folder at or above this one with a manifest, looking no higher than the repository's root; else this folder. */
    public static Project around(Path folder) {
        Path start = Folders.real(folder);
        for (Path at = start; at != null; at = at.getParent()) {
            // An installed skill may bring a manifest of its own, and `~/.agents` holds the global one.
            boolean ours = Folders.name(at).equals(".agents")
                    || (at.getParent() != null && at.getParent().endsWith(Agents.STORE));
            if (!ours && Files.exists(at.resolve(Manifest.FILE))) {
                return at(at);
            }
            if (Files.exists(at.resolve(".git"))) {
                break;
            }
        }
        return new Project(start, false);
    }

    /** For what needs no manifest, such as instructions and tasks: without one, the project is the repository. */
    public Project orRepository() {
        return global || Files.exists(manifestFile()) ? this : new Project(Folders.repositoryAround(root), false);
    }

    /** A manifest above may make it a member. An agent's edit hook comes this way, and has no time for lambdas. */
    public static Project at(Path folder) {
        Path above = folder;
        while (!Files.exists(above.resolve(".git")) && above.getParent() != null) {
            above = above.getParent();
            Project member = Files.exists(above.resolve(Manifest.FILE))
                    ? Workspace.memberAt(folder, above).orElse(null)
                    : null;
            if (member != null) {
                return member;
            }
        }
        return new Project(folder, false);
    }

    /** The root of its workspace, or else itself. */
    public Project top() {
        return workspace == null ? this : workspace.top();
    }

    /** Its path from {@link #top}. */
    public String member() {
        return workspace == null ? TOP : Folders.relative(top().root, root);
    }

    public static Project global(Environment environment) {
        return new Project(Folders.real(environment.home()), true);
    }

    /** Refuses to start a project in the home folder, whose store is the global one. */
    public void requireRoomToStart(Environment environment) {
        if (!global && root.equals(Folders.real(environment.home()))) {
            throw SkillException.refused(
                            "home-folder",
                            "a project in your home folder would share `~/" + Agents.STORE
                                    + "` with your global skills")
                    .hint("for skills that every project gets, add `-g`; otherwise change to a project's folder");
        }
    }

    /** The folder of the lock, from which {@code file:} paths count once a manifest is read. */
    public Path base() {
        return global ? agentsFolder() : top().root;
    }

    public Path manifestFile() {
        return (global ? agentsFolder() : root).resolve(Manifest.FILE);
    }

    public Path lockFile() {
        return base().resolve(Lock.FILE);
    }

    public Path agentsFolder() {
        return root.resolve(".agents");
    }

    public Path store() {
        return root.resolve(Agents.STORE);
    }

    public Path folderOf(SkillName skill) {
        return store().resolve(skill.text());
    }

    /** A plugin's root. */
    public Path folderOf(PackageName plugin) {
        return root.resolve(LockedComponents.FOLDER).resolve(plugin.text());
    }

    /** This project, as agents' adapters see it. */
    public Scope scope(Environment environment) {
        return new Scope(root, global, environment);
    }

    /** The agent's own skills folder; for the global project its personal one, which not every agent has. */
    public Optional<Path> skillsFolderOf(Agent agent, Environment environment) {
        return global ? agent.personalFolder(environment) : Optional.of(root.resolve(agent.projectFolder()));
    }

    /** For what belongs to this checkout alone. Git ignores it, but a hostile repository can still commit files there. */
    public Path localFolder() {
        return agentsFolder().resolve(".local");
    }

    /** The home folder keeps the global choices apart from those of a project that lies there. */
    public Path personalFile() {
        return localFolder().resolve(global ? "personal-global.json" : "personal.json");
    }

    /** Of the global project: the ledger of what we turned off in agents' personal settings. */
    public Path switchesFile() {
        return localFolder().resolve("switches.json");
    }

    /** Whether we may write to this real path. The global project reaches wherever the user's own links lead. */
    public boolean holds(Path real) {
        return global
                || (real.startsWith(top().root) && !real.startsWith(top().root.resolve(".git")));
    }

    /** Where the path really is. A cloned project's links must not lead a write out of it. */
    public Path inside(Path path) {
        Path real = Folders.real(path);
        if (!holds(real)) {
            throw SkillException.refused(
                            "bad-layout", "`" + display(path) + "` leads out of the project, to `" + real + "`")
                    .hint("replace the link with a real one in the project; `-g` uses your home folder");
        }
        return real;
    }

    /** The path as a user would write it. */
    public String display(Path path) {
        return Scope.display(top().root, global, path);
    }

    public Optional<Manifest> manifestIfAny() {
        Optional<Manifest> own =
                TextFiles.readIfExists(manifestFile()).map(text -> Manifest.parse(text, display(manifestFile())));
        return workspace == null || own.isEmpty() ? own : Optional.of(own.get().inheriting(workspace.manifest(), this));
    }

    public Manifest manifest() {
        return manifestIfAny().orElseThrow(this::noManifest);
    }

    /** For what also works before there is a project. */
    public Manifest manifestOrEmpty() {
        return manifestIfAny().orElseGet(Manifest::empty);
    }

    /** In a workspace, this project's part of the lock. */
    public Optional<Lock> lockIfAny() {
        List<Lock> sides = lockSides();
        return sides.size() > 1 ? wholeLock() : sides.stream().findFirst();
    }

    /** In a workspace, every member's packages together. */
    public Optional<Lock> wholeLock() {
        return TextFiles.readIfExists(lockFile()).map(text -> Lock.parse(text, display(lockFile())));
    }

    /** The lock file's text, with this as the project's part. */
    public String lockText(Lock part) {
        SortedMap<String, Lock> parts = new TreeMap<>();
        Workspace.of(this)
                .flatMap(found -> found.lockSides().stream().findFirst())
                .ifPresent(saved -> parts.putAll(saved.parts()));
        parts.put(member(), part);
        return WorkspaceLock.text(parts);
    }

    public Lock lockOrEmpty() {
        return lockIfAny().orElse(Lock.EMPTY);
    }

    /** The lock, or both sides of its merge conflict, ours first; none if there is no lock. */
    public List<Lock> lockSides() {
        if (workspace != null) {
            return workspace.lockSides().stream().map(side -> side.of(member())).toList();
        }
        return TextFiles.readIfExists(lockFile())
                .map(text -> text.contains("\"" + Workspace.KEY + "\": {")
                        ? WorkspaceLock.parseSides(text, display(lockFile())).stream()
                                .map(side -> side.of(TOP))
                                .toList()
                        : Lock.parseSides(text, display(lockFile())))
                .orElse(List.of());
    }

    /** A project that needs nothing may have no lock. */
    public Lock lock() {
        return lockIfAny().orElseGet(() -> {
            if (manifest().allDependencies().isEmpty()) {
                return Lock.EMPTY;
            }
            throw SkillException.refused("no-lock", "there is no `" + display(lockFile()) + "`")
                    .hint("run ", command("install"), ", and commit the lock");
        });
    }

    public SkillException noManifest() {
        SkillException missing = SkillException.refused(
                        "no-manifest",
                        "there is no `" + Manifest.FILE + "` in `" + base() + "`" + (global ? "" : " or above it"))
                .hint(
                        "add a first package with ",
                        command("install SOURCE"),
                        ", or take over another tool's with ",
                        command("import"));
        return global ? missing : missing.hint("for the skills of your home folder, add `-g`");
    }
}
