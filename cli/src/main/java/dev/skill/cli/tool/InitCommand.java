package dev.skill.cli.tool;

import static dev.skill.core.text.Message.command;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agent;
import dev.skill.checks.files.Repository;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.project.AgentsCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import dev.skill.installer.AgentDetection;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "init",
        description = {"Start a skill.json in this folder, or add a CI workflow."},
        footer = {
            "skill init",
            "skill init --agent claude-code cursor",
            "skill init --ci github --action acme/skill@v0.1.0"
        })
public final class InitCommand implements SkillCommand {
    enum Ci {
        GITHUB
    }

    @Option(
            names = {"-a", "--agent"},
            paramLabel = "AGENT",
            arity = "1..*",
            description = "The agents to link for; by default, those in use here.")
    List<String> agents = new ArrayList<>();

    @Option(
            names = "--ci",
            paramLabel = "github",
            description =
                    "Also write a workflow that installs, verifies and audits. For GitLab and pre-commit, see docs/ci.md.")
    @Nullable
    Ci ci;

    @Option(
            names = "--action",
            paramLabel = "OWNER/REPO@REF",
            description = "Where GitHub finds the action; by default, a repository variable says.")
    @Nullable
    String action;

    @Override
    public boolean run(Session session) {
        if (ci == null ? action != null : session.options().global()) {
            throw SkillException.usage("`--action` needs `--ci github`, and that needs a project");
        }
        Project project = session.options().global()
                ? session.project()
                : new Project(Folders.real(session.environment().workingFolder()), false);
        project.requireRoomToStart(session.environment());
        Map<Path, String> files = new LinkedHashMap<>();
        Manifest manifest = project.manifestIfAny()
                .filter(existing -> ci != null)
                .orElseGet(() -> {
                    Manifest fresh = Manifest.empty()
                            .withAgents(
                                    agents.isEmpty()
                                            ? AgentDetection.detect(project, session.environment())
                                            : AgentsCommand.named(agents))
                            .edit(json -> json.set(List.of("dependencies"), Json.object()));
                    files.put(project.manifestFile(), fresh.text());
                    return fresh;
                });
        if (ci != null) {
            // GitHub reads workflows only at the repository's root, which may lie above the project.
            Path root = Repository.topOf(project.root());
            files.put(
                    root.resolve(".github/workflows/skills.yml"),
                    GithubWorkflow.text(Optional.ofNullable(action), Folders.relative(root, project.root())));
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
        report(session.output(), project, files.keySet(), manifest.agents().orElse(List.of()));
        return true;
    }

    private void report(Output output, Project project, Set<Path> created, List<Agent> chosen) {
        if (output.wantsJson()) {
            ObjectNode json = Json.object()
                    .set(
                            "created",
                            Json.strings(created.stream().map(project::display).toList()));
            output.json(json.set("agents", Json.strings(chosen)));
        }
        created.forEach(file -> output.status(
                "Created `" + project.display(file) + "`",
                file.equals(project.manifestFile())
                        ? " for "
                                + Words.listed(
                                        chosen.stream().map(Agent::displayName).toList(), 6)
                        : ""));
        if (ci != null && action == null) {
            output.status(
                    "Set the repository variable `SKILL_REPOSITORY` to the OWNER/REPO that holds your copy of `skill`.");
        }
    }
}
