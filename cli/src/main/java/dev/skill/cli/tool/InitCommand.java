package dev.skill.cli.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.project.AgentsCommand;
import dev.skill.core.SkillException;
import dev.skill.core.agent.Agent;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.installer.AgentDetection;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "init",
        description = {"Start a skill.json in this folder."},
        footer = {"skill init", "skill init --agent claude-code cursor"})
final class InitCommand implements SkillCommand {
    @Option(
            names = {"-a", "--agent"},
            paramLabel = "AGENT",
            arity = "1..*",
            description = "The agents to link for; by default, those in use here.")
    List<String> agents = new ArrayList<>();

    @Override
    public boolean run(Session session) {
        Project project = session.options().global()
                ? session.project()
                : new Project(Folders.real(session.environment().workingFolder()), false);
        String file = project.display(project.manifestFile());
        if (Files.exists(project.manifestFile(), NOFOLLOW_LINKS)) {
            throw SkillException.refused("exists", "`" + file + "` already exists")
                    .hint("add packages with `skill install SOURCE`");
        }
        List<Agent> chosen =
                agents.isEmpty() ? AgentDetection.detect(project, session.environment()) : AgentsCommand.named(agents);
        Manifest manifest =
                Manifest.empty().withAgents(chosen).edit(json -> json.set(List.of("dependencies"), Json.object()));
        AtomicFiles.write(project.manifestFile(), manifest.text().getBytes(UTF_8));
        if (session.output().wantsJson()) {
            session.output().json(Json.object().put("file", file).set("agents", Json.strings(chosen)));
        }
        session.output()
                .status("Created `" + file + "` for "
                        + Words.listed(chosen.stream().map(Agent::displayName).toList(), 6));
        return true;
    }
}
