package dev.skill.operations.personal;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.TreePaths;
import dev.skill.installer.Overlay;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.lockfile.plugin.PluginContents;
import dev.skill.lockfile.plugin.PluginManifest;
import dev.skill.operations.ResultJson;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.install.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Puts links to an author's working copy in the place of installed skills, and takes them away again. */
public record LinkWorkingCopy(
        Project project, Environment environment, Install install, Limits limits, Reporter reporter) {
    /** @param restored the skills that are back as they are locked */
    public record Result(
            boolean dryRun,
            SortedMap<String, Path> links,
            List<String> restored,
            List<Agent> agents,
            Map<String, String> backups) {
        public ResultJson toJson() {
            return ResultJson.of(this);
        }
    }

    /**
     * @param folder a skill, or a package of skills
     * @param only the skills wanted of a package; none means all
     */
    public Result link(Path folder, List<String> only, InstallOptions options) {
        return install.locked(options.dryRun(), plan -> {
            SortedMap<String, Path> added = skillsIn(Folders.real(folder), only);
            PersonalChoices old = PersonalChoices.read(project, environment);
            Overlay overlay = new Overlay(project, environment, old, project.lockOrEmpty());
            for (String name : added.keySet()) {
                if (overlay.disabled().contains(name)) {
                    throw SkillException.refused("disabled", "`" + name + "` is disabled")
                            .hint("first run ", command("enable " + name));
                }
            }
            Map<String, Path> links = new HashMap<>(old.links());
            links.putAll(added);
            Outcome outcome = new Choose(old.withLinks(links), added.keySet()).apply(install, options);
            List<String> tracked = added.keySet().stream()
                    .filter(name -> overlay.isTracked(project.store().resolve(name)))
                    .toList();
            if (!tracked.isEmpty()) {
                reporter.warn(
                        "git tracks " + Words.quoted(tracked, 5) + ", and sees the link as a change; run ",
                        command("unlink"),
                        " before you commit");
            }
            return new Result(options.dryRun(), added, List.of(), outcome.agents(), outcome.backups());
        });
    }

    /** Each name is a skill, a package or a linked folder; none means every link. */
    public Result unlink(List<String> names, InstallOptions options) {
        return install.locked(options.dryRun(), plan -> {
            PersonalChoices old = PersonalChoices.read(project, environment);
            Lock lock = project.lockOrEmpty();
            SortedMap<String, Path> removed = new TreeMap<>(names.isEmpty() ? old.links() : Map.of());
            names.forEach(name -> removed.putAll(linksNamed(name, old.links(), lock)));
            if (removed.isEmpty()) {
                return new Result(options.dryRun(), removed, List.of(), List.of(), Map.of());
            }
            Map<String, Path> links = new HashMap<>(old.links());
            links.keySet().removeAll(removed.keySet());
            Outcome outcome = new Choose(old.withLinks(links), removed.keySet()).apply(install, options);
            return new Result(
                    options.dryRun(),
                    removed,
                    removed.keySet().stream()
                            .filter(lock.skillNames()::contains)
                            .toList(),
                    outcome.agents(),
                    outcome.backups());
        });
    }

    private Map<String, Path> linksNamed(String name, Map<String, Path> links, Lock lock) {
        Map<String, Path> found = new HashMap<>(links);
        if (links.containsKey(name)) {
            found.keySet().retainAll(Set.of(name));
        } else if (lock.names().contains(name) && !lock.skillNames().contains(name)) {
            found.keySet().retainAll(Lock.of(List.of(lock.named(name))).skillNames());
        } else {
            Path folder = Folders.real(environment.workingFolder().resolve(name));
            found.values().removeIf(target -> !target.startsWith(folder));
        }
        if (found.isEmpty()) {
            throw SkillException.refused("not-linked", "`" + name + "` is not linked")
                    .hint(Words.didYouMean(name, links.keySet())
                            .map(Message::of)
                            .orElse(Message.of(command("list"), " marks what is")));
        }
        return found;
    }

    private SortedMap<String, Path> skillsIn(Path given, List<String> only) {
        Path folder = Folders.name(given).equals(SkillDocument.FILE) ? requireNonNull(given.getParent()) : given;
        if (!Files.isDirectory(folder)) {
            throw SkillException.refused("not-found", "there is no folder `" + folder + "`");
        }
        FileTree files = FolderReader.readPackage(
                folder, limits, path -> TreePaths.name(path).equals(".agents"));
        if (only.isEmpty() && hasOtherParts(files)) {
            reporter.warn("only skills are linked; to try the package's other parts, install its folder");
        }
        SkillCatalog catalog = SkillCatalog.of(files, PackageName.derivedFrom(Folders.name(folder)), limits);
        List<FoundSkill> skills = only.isEmpty()
                ? catalog.standard(reporter::warn)
                : only.stream().map(name -> catalog.named(name, reporter::warn)).toList();
        if (skills.isEmpty()) {
            throw catalog.problems().stream()
                    .findFirst()
                    .orElseGet(() -> SkillException.refused("no-skills", "`" + folder + "` has no skills")
                            .hint("a skill is a folder with a SKILL.md"));
        }
        SortedMap<String, Path> found = new TreeMap<>();
        for (FoundSkill skill : skills) {
            found.put(skill.name().text(), requireOutside(Folders.real(folder.resolve(skill.path()))));
            if (!skill.document().repairedAs(skill.name()).repairs().isEmpty()) {
                reporter.warn(
                        "an install would repair the SKILL.md of `" + skill.name()
                                + "`, and a link cannot, so an agent may pass it over; see ",
                        command("lint " + Words.forShell(folder.toString())));
            }
        }
        return found;
    }

    private boolean hasOtherParts(FileTree files) {
        return SkillException.quietly(() -> PluginManifest.ofPackage(files, limits)
                        .or(() -> PluginManifest.find(files, limits))
                        .map(manifest -> new PluginContents(files, manifest, limits))
                        .filter(contents -> !contents.hooks().isEmpty()
                                || !contents.servers().isEmpty()
                                || contents.parts().stream().anyMatch(part -> part.kind() != LockedPart.Kind.SKILL))
                        .isPresent())
                .orElse(false);
    }

    /** An install replaces what is in agents' folders, and a link into its own folder would be a loop. */
    private Path requireOutside(Path target) {
        if (Folders.real(project.store()).startsWith(target)) {
            throw SkillException.refused("bad-link", "`" + target + "` holds this project's own skills folder")
                    .hint("link it from another project, or for all of them with `-g`");
        }
        if (target.startsWith(Folders.real(project.agentsFolder()))
                || Agents.all().stream()
                        .filter(Agent::hasHiddenFolder)
                        .flatMap(agent -> project.skillsFolderOf(agent, environment).stream())
                        .anyMatch(own -> target.startsWith(Folders.real(own)))) {
            throw SkillException.refused(
                    "source-in-store", "`" + project.display(target) + "` is already in a folder that agents read");
        }
        return target;
    }
}
