package dev.skill.operations.personal;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.Agent;
import dev.skill.agents.Scope;
import dev.skill.agents.SkillSwitch;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.process.Git;
import dev.skill.installer.Disk;
import dev.skill.installer.Overlay;
import dev.skill.installer.Plan;
import dev.skill.installer.settings.SwitchEntries;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns off, in each agent's personal settings, the disabled skills that it would still find.
 *
 * <p>Settings in the home folder change in a transaction of the home folder's own, since a project's journal, which a
 * clone can bring, must never name them. The order of the two lets the next install finish what a crash left.
 */
public record AgentSwitches(Project project, Environment environment, Disk disk, Reporter reporter) {
    /** A disabled skill that an agent finds, and the agent's setting for it, if it has one. */
    record Exposure(Agent agent, String skill, Optional<SkillSwitch> setting) {
        boolean needsConsent(Overlay overlay) {
            return setting.filter(SkillSwitch::reachesOtherProjects).isPresent()
                    && !overlay.choices().isOffEverywhere(skill, overlay.lock());
        }
    }

    /** The project's agents, and those that this person uses besides, since most read the store unasked. */
    List<Agent> agents(List<Agent> chosen) {
        Scope home = project.scope(environment).personal();
        return Stream.concat(
                        chosen.stream(),
                        Adapters.all().stream()
                                .map(Adapter::agent)
                                .filter(agent -> Files.isDirectory(agent.settingsIn(home))))
                .distinct()
                .toList();
    }

    List<Exposure> exposures(Overlay overlay, List<Agent> chosen) {
        return agents(chosen).stream()
                .flatMap(agent -> overlay.disabled().stream()
                        .filter(skill -> overlay.isFoundBy(agent, skill))
                        .map(skill -> new Exposure(
                                agent,
                                skill,
                                settingOf(agent, skill)
                                        .filter(found -> !isInProject(found) || !overlay.isTracked(found.file())))))
                .toList();
    }

    Optional<SkillSwitch> settingOf(Agent agent, String skill) {
        return SkillSwitch.of(agent, project.scope(environment), skill);
    }

    /** Adds the project's settings to the plan, and has it applied, with the home folder's before or after it. */
    public void applyWith(Plan plan, List<Agent> chosen, Runnable apply) {
        Overlay overlay = plan.overlay();
        Set<String> enabled = PersonalChoices.read(project, environment).disabledSkills(overlay.lock());
        enabled.removeAll(overlay.disabled());
        for (Adapter adapter : Adapters.all()) {
            enabled.forEach(skill -> settingOf(adapter.agent(), skill)
                    .filter(setting -> isInProject(setting) && !overlay.isTracked(setting.file()))
                    .ifPresent(plan.settings().switches()::clear));
        }
        List<Exposure> atHome = new ArrayList<>();
        for (Exposure exposure : exposures(overlay, chosen)) {
            exposure.setting()
                    .filter(setting -> !exposure.needsConsent(overlay))
                    .ifPresent(setting -> {
                        if (!isInProject(setting)) {
                            atHome.add(exposure);
                        } else if (!setting.isSet()
                                && trySetting(plan.settings().switches(), setting, reporter)) {
                            keepOutOfGit(setting.file());
                        }
                    });
        }
        HomeSwitches home = new HomeSwitches(this);
        if (!enabled.isEmpty()) {
            home.change(atHome);
            apply.run();
        } else {
            apply.run();
            home.change(atHome);
        }
    }

    /** One agent's unusual settings must not stop an install. */
    static boolean trySetting(SwitchEntries entries, SkillSwitch setting, Reporter reporter) {
        try {
            entries.set(setting);
            return true;
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            reporter.warn(e.getMessage() + "; it is left as it is");
            return false;
        }
    }

    private boolean isInProject(SkillSwitch setting) {
        return !project.global() && Folders.name(setting.file()).contains(".local.");
    }

    /** By the repository's own list of exclusions, which is not committed either. */
    private void keepOutOfGit(Path file) {
        Environment inProject = environment.in(project.root());
        Duration patience = Duration.ofSeconds(60);
        Path real = Folders.real(file);
        if (Git.ask(inProject, "", patience, "check-ignore", "--quiet", real.toString())
                .isPresent()) {
            return;
        }
        Git.ask(inProject, "", patience, "rev-parse", "--git-path", "info/exclude")
                .ifPresent(answer -> {
                    Path exclude = project.root().resolve(answer.out().strip());
                    String text = TextFiles.readIfExists(exclude).orElse("");
                    String pattern = Folders.relative(Folders.repositoryAround(project.root()), real)
                            .replaceAll("[\\\\*?\\[]", "\\\\$0");
                    AtomicFiles.write(
                            exclude, text + (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + "/" + pattern + "\n");
                });
    }
}
