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
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Starts a project's manifest, and its CI workflow. Nothing is written if any of the files exists. */
public record Init(Project project, Environment environment) {
    /** @param created the files, as they are shown */
    public record Result(List<String> created, List<Agent> agents) {
        public ResultJson toJson() {
            return new ResultJson().add("created", created).add("agents", agents);
        }
    }

    /** With no agents, those in use here. A {@code workflow} may be added to a project that has a manifest. */
    public Result run(List<Agent> agents, boolean workflow, Optional<String> action) {
        project.requireRoomToStart(environment);
        Map<Path, String> files = new LinkedHashMap<>();
        Manifest manifest = project.manifestIfAny().filter(existing -> workflow).orElseGet(() -> {
            Manifest fresh = Manifest.empty()
                    .withAgents(agents.isEmpty() ? AgentDetection.detect(project.scope(environment)) : agents)
                    .edit(json -> json.set(List.of("dependencies"), Json.object()));
            files.put(project.manifestFile(), fresh.text());
            return fresh;
        });
        if (workflow) {
            // GitHub reads workflows only at the repository's root, which may lie above the project.
            Path root = Folders.repositoryAround(project.root());
            files.put(
                    root.resolve(".github/workflows/skills.yml"),
                    GithubWorkflow.text(action, Folders.relative(root, project.root())));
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
                manifest.agents().orElse(List.of()));
    }
}
