package dev.skill.operations.setup;

import static dev.skill.core.text.Message.command;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.agents.Agent;
import dev.skill.agents.AgentDetection;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.text.Message;
import dev.skill.installer.tools.ProjectTools;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Starts a project's manifest, and its CI workflow. Nothing is written if any of the files exists. */
public record Init(Project project, Environment environment) {
    /** A workflow or job that can be written. */
    public enum Workflow {
        CHECK,
        RELEASE,
        UPDATES,
        GITLAB_CHECK,
        GITLAB_UPDATES
    }

    /** @param created the files, as they are shown */
    public record Result(List<String> created, List<Agent> agents) {
        public ResultJson toJson() {
            return new ResultJson().add("created", created).add("agents", agents);
        }
    }

    /** With no agents, those in use here. {@code workflows} may be added to a project that has a manifest. */
    public Result run(List<Agent> agents, Set<Workflow> workflows, Optional<String> action) {
        project.requireRoomToStart(environment);
        Map<Path, String> files = new LinkedHashMap<>();
        Manifest manifest = project.manifestIfAny()
                .filter(existing -> !workflows.isEmpty())
                .orElseGet(() -> {
                    Manifest fresh = startFor(agents).edit(json -> json.set(List.of("dependencies"), Json.object()));
                    files.put(
                            project.manifestFile(),
                            new ProjectTools(project).styled(project.manifestFile(), fresh.text(), ""));
                    return fresh;
                });
        for (Workflow workflow : new TreeSet<>(workflows)) {
            // GitHub reads workflows only at the repository's root, which may lie above the project.
            Path root = Folders.repositoryAround(project.root());
            GithubWorkflow github = new GithubWorkflow(action, Folders.relative(root, project.root()));
            Path folder = root.resolve(".github/workflows");
            switch (workflow) {
                case CHECK -> {
                    // Someone who adds another workflow later has this one already.
                    if (workflows.size() == 1 || !Files.exists(folder.resolve("skills.yml"))) {
                        files.put(folder.resolve("skills.yml"), github.check());
                    }
                }
                case RELEASE -> files.put(folder.resolve("skills-release.yml"), github.release());
                case UPDATES -> files.put(folder.resolve("skills-update.yml"), github.updates());
                case GITLAB_CHECK -> {
                    if (workflows.size() == 1 || !Files.exists(root.resolve(".gitlab/skills.yml"))) {
                        files.put(root.resolve(".gitlab/skills.yml"), new GitlabJob(github.directory()).check());
                    }
                }
                case GITLAB_UPDATES ->
                    files.put(root.resolve(".gitlab/skills-update.yml"), new GitlabJob(github.directory()).updates());
            }
        }
        for (Path file : files.keySet()) {
            if (Files.exists(file, NOFOLLOW_LINKS)) {
                throw SkillException.refused("exists", "`" + project.display(file) + "` already exists")
                        .hint(
                                file.equals(project.manifestFile())
                                        ? Message.of("add packages to it with ", command("install SOURCE"))
                                        : "edit it, or delete it to have it written anew");
            }
        }
        files.forEach((file, text) -> AtomicFiles.write(file, text));
        return new Result(
                files.keySet().stream().map(project::display).toList(),
                manifest.agents().or(this::inheritedAgents).orElse(List.of()));
    }

    private Manifest startFor(List<Agent> agents) {
        if (!agents.isEmpty()) {
            return Manifest.empty().withAgents(agents);
        }
        return inheritedAgents().isPresent()
                ? Manifest.empty()
                : Manifest.empty().withAgents(AgentDetection.detect(project.scope(environment)));
    }

    /** A workspace's member follows its root, unless it names agents of its own. */
    private Optional<List<Agent>> inheritedAgents() {
        Project top = project.global() ? project : Project.at(project.root()).top();
        return top.root().equals(project.root())
                ? Optional.empty()
                : top.manifest().agents();
    }
}
