package dev.skill.operations.personal;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agent;
import dev.skill.agents.AgentDetection;
import dev.skill.agents.SkillSwitch;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import dev.skill.installer.Disk;
import dev.skill.installer.HandWritten;
import dev.skill.installer.Overlay;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import dev.skill.operations.Questions;
import dev.skill.operations.ResultJson;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.install.Outcome;
import dev.skill.operations.plugin.ComponentFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns skills and packages off for one person, and on again. Nothing that git tracks changes. */
public record Disable(
        Project project, Environment environment, Install install, Questions questions, Reporter reporter) {
    /** One agent's personal setting for one skill, in {@code file}. */
    public record Setting(String skill, Agent agent, String file) {}

    /** An agent that does not do as was asked, and why. */
    public record Unchanged(String skill, Agent agent, Message reason) {}

    /**
     * @param skills all that the names stand for
     * @param leftOut those of them that are not installed for this person
     * @param stays the components of disabled packages that git tracks, and that agents therefore still load
     */
    public record Result(
            boolean dryRun,
            boolean disabled,
            SortedSet<String> packages,
            SortedSet<String> skills,
            List<String> leftOut,
            List<Setting> settings,
            List<Unchanged> unchanged,
            List<String> stays,
            Map<String, String> backups) {
        public ResultJson toJson() {
            return new ResultJson()
                    .add("dryRun", dryRun)
                    .add("disabled", disabled)
                    .add("packages", packages)
                    .add("skills", skills)
                    .add("leftOut", leftOut)
                    .add("settings", settings, ResultJson::of)
                    .add("unchanged", unchanged, ResultJson::of)
                    .add("stays", stays)
                    .add("backups", backups);
        }
    }

    private record Named(SortedSet<String> packages, SortedSet<String> singles, SortedSet<String> skills) {}

    public Result disable(List<String> names, InstallOptions options) {
        return install.locked(options.dryRun(), plan -> {
            Lock lock = project.lockOrEmpty();
            PersonalChoices old = PersonalChoices.read(project, environment);
            Named named = find(names, lock, old);
            Map<String, String> frontmatter = new HashMap<>(old.frontmatter());
            for (String skill : named.skills()) {
                if (old.links().containsKey(skill)) {
                    throw SkillException.refused("linked", "`" + skill + "` is linked to a working copy")
                            .hint("first run ", command("unlink " + skill));
                }
                TextFiles.readIfExists(project.store().resolve(skill).resolve(SkillDocument.FILE))
                        .ifPresent(text -> frontmatter.put(skill, frontmatterOf(text)));
            }
            PersonalChoices choices = withConsent(
                    new PersonalChoices(
                            union(old.skills(), named.singles()),
                            union(old.packages(), named.packages()),
                            old.everywhere(),
                            frontmatter,
                            old.links()),
                    named,
                    lock,
                    options.dryRun());
            Outcome outcome = new Choose(choices, named.skills()).apply(install, options);
            return afterDisabling(named, new Overlay(project, environment, choices, lock), outcome);
        });
    }

    /** One skill of a disabled package can be enabled, and its other skills then stay off. */
    public Result enable(List<String> names, InstallOptions options) {
        return install.locked(options.dryRun(), plan -> {
            Lock lock = project.lockOrEmpty();
            PersonalChoices old = PersonalChoices.read(project, environment);
            Named named = find(names, lock, old);
            Set<String> skills = new HashSet<>(old.skills());
            Set<String> packages = new HashSet<>(old.packages());
            Set<String> everywhere = new HashSet<>(old.everywhere());
            packages.removeAll(named.packages());
            for (LockedPackage locked : lock.packages().values()) {
                Set<String> own = Lock.of(List.of(locked)).skillNames();
                if (!Collections.disjoint(own, named.singles())
                        && packages.remove(locked.name().text())) {
                    skills.addAll(own);
                    everywhere.addAll(everywhere.contains(locked.name().text()) ? own : Set.of());
                }
            }
            skills.removeAll(named.skills());
            everywhere.retainAll(union(skills, packages));
            Map<String, String> frontmatter = new HashMap<>(old.frontmatter());
            frontmatter.keySet().removeAll(named.skills());
            Outcome outcome = new Choose(
                            new PersonalChoices(skills, packages, everywhere, frontmatter, old.links()), Set.of())
                    .apply(install, options);
            return afterEnabling(named, outcome);
        });
    }

    /** A name that the lock no longer has can still be enabled. */
    private Named find(List<String> names, Lock lock, PersonalChoices choices) {
        Named named = new Named(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        List<String> unowned = HandWritten.of(project, lock);
        for (String name : names) {
            boolean isPackage =
                    PackageName.isValid(name) && lock.get(new PackageName(name)).isPresent();
            if (isPackage) {
                named.packages().add(name);
                named.skills().addAll(Lock.of(List.of(lock.named(name))).skillNames());
            } else if (choices.packages().contains(name)) {
                named.packages().add(name);
            } else {
                if (!unowned.contains(name) && !choices.skills().contains(name)) {
                    lock.named(name);
                }
                named.singles()
                        .add(
                                unowned.contains(name)
                                        ? new SkillName(name).text()
                                        : SkillName.from(name).orElseThrow().text());
            }
        }
        named.skills().addAll(named.singles());
        return named;
    }

    private PersonalChoices withConsent(PersonalChoices choices, Named named, Lock lock, boolean dryRun) {
        Overlay overlay = new Overlay(project, environment, choices, lock);
        List<Agent> chosen =
                project.manifestOrEmpty().agents().orElseGet(() -> AgentDetection.detect(project.scope(environment)));
        List<AgentSwitches.Exposure> wide = switches().exposures(overlay, chosen).stream()
                .filter(exposure -> named.skills().contains(exposure.skill()) && exposure.needsConsent(overlay))
                .toList();
        if (wide.isEmpty() || (dryRun && questions.isInteractive())) {
            return choices;
        }
        String question = Words.listed(
                        wide.stream()
                                .map(exposure -> exposure.agent().displayName())
                                .distinct()
                                .toList(),
                        6)
                + " can only turn "
                + Words.quoted(
                        wide.stream()
                                .map(AgentSwitches.Exposure::skill)
                                .distinct()
                                .toList(),
                        4)
                + " off by name, in all your projects. Do that?";
        return questions.confirm(question)
                ? choices.withEverywhere(union(choices.everywhere(), union(named.singles(), named.packages())))
                : choices;
    }

    private Result afterDisabling(Named named, Overlay overlay, Outcome outcome) {
        List<Setting> settings = new ArrayList<>();
        List<Unchanged> unchanged = new ArrayList<>();
        for (AgentSwitches.Exposure exposure : switches().exposures(overlay, outcome.agents())) {
            String skill = exposure.skill();
            SkillSwitch setting = exposure.setting().orElse(null);
            if (!named.skills().contains(skill)) {
                continue;
            }
            if (setting == null) {
                unchanged.add(new Unchanged(
                        skill,
                        exposure.agent(),
                        Message.of(
                                switches().settingOf(exposure.agent(), skill).isEmpty()
                                        ? "it has no personal setting for that"
                                        : "git tracks its personal settings")));
            } else if (setting.isSet() || (outcome.dryRun() && !exposure.needsConsent(overlay))) {
                settings.add(new Setting(skill, exposure.agent(), shown(setting)));
            } else {
                unchanged.add(new Unchanged(
                        skill,
                        exposure.agent(),
                        Message.of(
                                exposure.needsConsent(overlay)
                                        ? "its setting reaches all your projects; allow that with `--yes`"
                                        : "`" + shown(setting) + "` could not take the setting")));
            }
        }
        List<String> stays = new ArrayList<>();
        for (LockedPackage plugin : overlay.lock().plugins()) {
            if (named.packages().contains(plugin.name().text())) {
                new ComponentFiles(project, environment, Limits.STANDARD)
                        .generated(plugin, outcome.agents()).stream()
                                .filter(placement -> !overlay.leavesOut(placement))
                                .map(placement -> "`" + project.display(placement.path()) + "`")
                                .distinct()
                                .forEach(stays::add);
            }
        }
        for (String name : named.packages()) {
            overlay.lock()
                    .get(new PackageName(name))
                    .filter(locked -> locked.declared("mcpServers").isPresent())
                    .ifPresent(locked -> stays.add("the MCP servers of `" + name + "`"));
        }
        return new Result(
                outcome.dryRun(),
                true,
                named.packages(),
                named.skills(),
                named.skills().stream().filter(overlay::leavesOut).toList(),
                settings,
                unchanged,
                stays,
                outcome.backups());
    }

    private Result afterEnabling(Named named, Outcome outcome) {
        List<Unchanged> unchanged = new ArrayList<>();
        for (Agent agent : outcome.dryRun() ? List.<Agent>of() : switches().agents(outcome.agents())) {
            named.skills()
                    .forEach(skill -> switches()
                            .settingOf(agent, skill)
                            .filter(SkillSwitch::isSet)
                            .ifPresent(setting -> unchanged.add(new Unchanged(
                                    skill,
                                    agent,
                                    Message.of("you, or another project of yours, turned it off in `" + shown(setting)
                                            + "`")))));
        }
        return new Result(
                outcome.dryRun(),
                false,
                named.packages(),
                named.skills(),
                List.of(),
                List.of(),
                unchanged,
                List.of(),
                outcome.backups());
    }

    private String shown(SkillSwitch setting) {
        return (setting.file().startsWith(project.root()) ? project : Project.global(environment))
                .display(setting.file());
    }

    private AgentSwitches switches() {
        return new AgentSwitches(project, environment, Disk.real(), reporter);
    }

    private static String frontmatterOf(String text) {
        int end = text.indexOf("\n---", 3);
        return end < 0 ? "" : text.substring(0, end) + "\n---\n";
    }

    private static Set<String> union(Set<String> one, Set<String> other) {
        return Stream.concat(one.stream(), other.stream()).collect(Collectors.toSet());
    }
}
