package dev.skill.operations.doctor;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The folders in which an agent looks for skills. */
record ReadFolders(Project project, Environment environment) {
    /** The folders besides its own that an agent reads, in a project and in the home folder. */
    private static final Map<String, List<String>> ALSO_READ = Map.of(
            "codex", List.of(".codex/skills"),
            "cursor", List.of(Agents.STORE, ".claude/skills", ".codex/skills"),
            "gemini-cli", List.of(Agents.STORE),
            "github-copilot", List.of(Agents.STORE),
            "opencode", List.of(Agents.STORE, ".claude/skills"));

    Stream<Path> projectFolders(Agent agent) {
        return project.global()
                ? personalFolders(agent)
                : Stream.concat(Stream.of(agent.projectFolder()), alsoRead(agent))
                        .map(project.root()::resolve);
    }

    Stream<Path> personalFolders(Agent agent) {
        return Stream.concat(
                agent.personalFolder(environment).stream(), alsoRead(agent).map(environment.home()::resolve));
    }

    /** Each real folder once. */
    static Stream<Path> skillsIn(Stream<Path> folders) {
        return folders.flatMap(folder -> Folders.list(folder).stream())
                .filter(entry -> !Folders.name(entry).startsWith(".")
                        && Folders.list(entry).stream()
                                .anyMatch(file -> Folders.name(file).equalsIgnoreCase(SkillDocument.FILE)))
                .map(Folders::real)
                .distinct();
    }

    private static Stream<String> alsoRead(Agent agent) {
        return ALSO_READ.getOrDefault(agent.id(), List.of()).stream();
    }
}
