package dev.skill.operations.doctor;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.agents.Scope;
import dev.skill.audit.lint.Linter;
import dev.skill.audit.lint.Rejection;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.PathRules;
import dev.skill.installer.Verifier;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.project.ChosenAgents;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether each agent finds the skills, loads them, and takes the right one for a name. */
record SkillHealth(Project project, Environment environment, Supplier<Limits> limits) {

    List<HealthCheck> agents() {
        List<Agent> chosen = chosen();
        List<HealthCheck> found = new ArrayList<>();
        found.add(HealthCheck.ok("skills go to " + names(chosen)));
        Adapters.all().stream()
                .filter(adapter -> !chosen.contains(adapter.agent()) && isHere(adapter))
                .map(Adapter::agent)
                .forEach(agent -> found.add(
                        !agent.readsStore(scope())
                                ? HealthCheck.warning(
                                        "agent-not-chosen",
                                        agent.displayName() + " is here, but gets no skills",
                                        "run ",
                                        command("agents add " + agent))
                                : HealthCheck.ok(agent.displayName() + " is here too, and reads `"
                                        + project.display(project.store()) + "`")));
        return found;
    }

    List<HealthCheck> links() {
        Optional<Manifest> manifest = project.manifestIfAny();
        List<HealthCheck> faults = new ArrayList<>();
        Lock lock = manifest.isPresent() ? project.lock() : Lock.EMPTY;
        if (manifest.isPresent()) {
            new Verifier(project, environment)
                    .verify(manifest.get(), lock).stream()
                            .map(Verifier.Problem::error)
                            .collect(Collectors.groupingBy(
                                    SkillException::hints, LinkedHashMap::new, Collectors.toList()))
                            .values()
                            .forEach(alike -> faults.add(merged(alike)));
        }
        List<String> dangling = chosen().stream()
                .flatMap(agent -> agent.readFolders(scope()).stream())
                .distinct()
                .flatMap(folder -> Folders.list(folder).stream())
                .filter(entry -> Files.isSymbolicLink(entry) && !Files.exists(entry))
                .filter(entry -> SkillName.from(Folders.name(entry))
                        .flatMap(lock::ownerOf)
                        .isEmpty())
                .map(project::display)
                .toList();
        if (!dangling.isEmpty()) {
            faults.add(HealthCheck.warning("dangling", "some links lead nowhere", "delete them")
                    .withDetails(dangling));
        }
        return faults.isEmpty() && manifest.isEmpty()
                ? List.of(HealthCheck.skipped("there is no `" + Manifest.FILE + "` here"))
                : HealthCheck.orOk(
                        faults, Words.count(lock.skills().size(), "skill") + " installed and linked as locked");
    }

    List<HealthCheck> rejected() {
        Map<Path, List<Agent>> readers = new TreeMap<>();
        for (Agent agent : chosen()) {
            skillsOf(agent, scope())
                    .forEach(skill -> readers.computeIfAbsent(skill, key -> new ArrayList<>())
                            .add(agent));
        }
        Linter linter = new Linter(limits.get());
        List<HealthCheck> faults = new ArrayList<>();
        readers.forEach((skill, agents) -> {
            List<Rejection> rejections = linter.rejections(skill).stream()
                    .filter(one -> agents.contains(one.agent()))
                    .toList();
            if (!rejections.isEmpty()) {
                String folder = project.display(skill);
                faults.add(HealthCheck.of(
                                HealthCheck.Status.PROBLEM,
                                "rejected",
                                names(rejections.stream()
                                                .map(Rejection::agent)
                                                .distinct()
                                                .toList()) + " will not load `" + folder + "`",
                                ownerOf(skill)
                                        .map(owner -> Message.of(
                                                "look for a release that mends it, with ",
                                                command("update " + owner.name())))
                                        .orElse(Message.of("see how to mend it with ", command("lint " + folder))))
                        .withDetails(rejections.stream()
                                .map(Rejection::reason)
                                .distinct()
                                .toList()));
            }
        });
        return HealthCheck.orOk(faults, "no agent is known to reject any of " + Words.count(readers.size(), "skill"));
    }

    List<HealthCheck> shadowed() {
        Map<List<Path>, List<Agent>> clashes = new LinkedHashMap<>();
        for (Agent agent : chosen()) {
            skillsOf(agent, scope(), scope().personal())
                    .collect(Collectors.groupingBy(this::nameOf, TreeMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    // Copies that are the same, as `--copy` makes them, hide nothing.
                    .filter(same -> same.size() > 1
                            && same.stream().map(this::hashOf).distinct().count() > 1)
                    .forEach(same -> clashes.computeIfAbsent(
                                    same.stream().sorted().toList(), key -> new ArrayList<>())
                            .add(agent));
        }
        List<HealthCheck> faults = new ArrayList<>();
        clashes.forEach((folders, agents) -> faults.add(HealthCheck.warning(
                        "shadowed",
                        "for " + names(agents) + ", `" + nameOf(folders.get(0)) + "` names " + folders.size()
                                + " different skills",
                        "remove or rename one"
                                + (agents.contains(Agents.named("claude-code"))
                                        ? "; Claude Code prefers a personal skill to a project's"
                                        : ""))
                .withDetails(folders.stream().map(project::display).toList())));
        return HealthCheck.orOk(faults, "no skill hides another");
    }

    private Scope scope() {
        return project.scope(environment);
    }

    private List<Agent> chosen() {
        return ChosenAgents.read(project, environment).chosen();
    }

    private boolean isHere(Adapter adapter) {
        return environment.findProgram(adapter.program()).isPresent()
                || adapter.agent().hasMarked(project.root());
    }

    /** Each real folder once. */
    private static Stream<Path> skillsOf(Agent agent, Scope... scopes) {
        return Stream.of(scopes)
                .flatMap(scope -> agent.readFolders(scope).stream())
                .flatMap(folder -> Folders.list(folder).stream())
                .filter(entry -> !Folders.name(entry).startsWith(".")
                        && Folders.list(entry).stream()
                                .anyMatch(file -> Folders.name(file).equalsIgnoreCase(SkillDocument.FILE)))
                .map(Folders::real)
                .distinct();
    }

    /** Agents go by the frontmatter's name where they can read one. */
    private String nameOf(Path skill) {
        Path file = skill.resolve(SkillDocument.FILE);
        try {
            return SkillDocument.parse(Content.of(file), file.toString(), limits.get())
                    .name()
                    .orElse(Folders.name(skill));
        } catch (SkillException unreadable) {
            return Folders.name(skill);
        }
    }

    private String hashOf(Path skill) {
        return Fingerprint.of(FolderReader.read(skill, limits.get(), PathRules::isLitter))
                .hash();
    }

    private Optional<LockedPackage> ownerOf(Path skill) {
        return SkillName.from(Folders.name(skill))
                .flatMap(name -> project.lockIfAny().flatMap(lock -> lock.ownerOf(name)));
    }

    /** Faults with one remedy are said once. */
    private static HealthCheck merged(List<SkillException> alike) {
        SkillException first = alike.get(0);
        SkillException all = alike.size() == 1
                ? first
                : SkillException.refused(
                                first.code(), first.getMessage() + ", and " + (alike.size() - 1) + " more like it")
                        .withDetails(alike.stream()
                                .flatMap(error -> error.details().stream())
                                .toList());
        return HealthCheck.of(HealthCheck.Status.PROBLEM, all, Message.join("; ", first.hints()));
    }

    private static String names(List<Agent> agents) {
        return agents.isEmpty() ? "no agent" : Words.listed(agents, Agent::displayName, 8);
    }
}
