package dev.skill.installer;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import dev.skill.core.Environment;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Where one person's checkout departs from the lock. What is disabled is left out, but for what git tracks, so that
 * the checkout stays clean. What is linked is a link to its working copy.
 */
public final class Overlay {
    private final Project project;
    private final Environment environment;
    private final PersonalChoices choices;
    private final Lock lock;
    private final SortedSet<String> disabled;
    private @Nullable TrackedFiles tracked;

    public Overlay(Project project, Environment environment, PersonalChoices choices, Lock lock) {
        this.project = project;
        this.environment = environment;
        this.choices = choices;
        this.lock = lock;
        this.disabled = choices.disabledSkills(lock);
    }

    public static Overlay read(Project project, Environment environment, Lock lock) {
        return new Overlay(project, environment, PersonalChoices.read(project, environment), lock);
    }

    public PersonalChoices choices() {
        return choices;
    }

    public Lock lock() {
        return lock;
    }

    /** The skills that are disabled. */
    public SortedSet<String> disabled() {
        return disabled;
    }

    public boolean isLinked(String skill) {
        return choices.links().containsKey(skill);
    }

    /** Whether the store does not get the skill. */
    public boolean leavesOut(String skill) {
        return disabled.contains(skill) && !staysInStore(skill);
    }

    /** Whether an agent's folder does not get its entry for the skill. */
    boolean leavesOut(String skill, Path entry) {
        return disabled.contains(skill) && !isCommitted(skill, entry);
    }

    /** Whether a package's placement is left out. An entry in a file stays if git tracks that file, and so does a plugin's own folder, which no agent reads. */
    public boolean leavesOut(Placement placement) {
        return choices.packages().contains(placement.owner())
                && !isTracked(placement.path())
                && !placement.path().startsWith(project.agentsFolder());
    }

    /** Whether the agent still finds a disabled skill, and so must be told to pass it over. */
    public boolean isFoundBy(Agent agent, String skill) {
        Path store = Folders.real(project.store());
        return agent.readFolders(project.scope(environment)).stream()
                .map(Folders::real)
                .anyMatch(folder -> folder.equals(store)
                        ? staysInStore(skill)
                        : isCommitted(skill, folder.resolve(skill))
                                && (staysInStore(skill) || Folders.isFolder(folder.resolve(skill))));
    }

    /** A hand-written skill is never taken away, and a package's commands run from its files. */
    private boolean staysInStore(String skill) {
        Path folder = project.store().resolve(skill);
        Optional<LockedPackage> owner = SkillName.from(skill).flatMap(lock::ownerOf);
        return owner.isEmpty()
                ? Files.exists(folder.resolve(SkillDocument.FILE))
                : isCommitted(skill, folder) || !owner.get().commands().isEmpty();
    }

    /** Where git tracks a disabled package, a skill that an update adds to it must reach the next commit too. */
    private boolean isCommitted(String skill, Path entry) {
        return isTracked(entry)
                || SkillName.from(skill).flatMap(lock::ownerOf).filter(owner -> choices.disables(owner.name())).stream()
                        .flatMap(owner -> owner.skills().keySet().stream())
                        .anyMatch(sibling -> isTracked(entry.resolveSibling(sibling.text())));
    }

    public synchronized boolean isTracked(Path path) {
        if (tracked == null) {
            tracked = new TrackedFiles(project.root(), environment);
        }
        return tracked.holds(Folders.real(requireNonNull(path.getParent())).resolve(Folders.name(path)));
    }
}
