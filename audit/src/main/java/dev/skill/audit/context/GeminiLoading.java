package dev.skill.audit.context;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Gemini CLI, which reads GEMINI.md unless {@code context.fileName} names other files. */
final class GeminiLoading extends ContextLoading {
    private static final int HOPS = 5;

    GeminiLoading(ContextFiles workspace, Agent agent) {
        super(workspace, agent);
    }

    @Override
    int window() {
        return 1_048_576;
    }

    @Override
    void loadProject(ContextCollector loader) {
        loadInEachFolder(loader, fileNames(workspace.root().resolve(".gemini")), HOPS);
    }

    @Override
    void loadPersonal(ContextCollector loader) {
        fileNames(personalFolder())
                .forEach(name -> workspace
                        .first(personalFolder(), name)
                        .ifPresent(file -> loader.always(ContextItem.Kind.INSTRUCTIONS, file, HOPS)));
    }

    /** It does not look above the folder in which it starts. */
    @Override
    List<Path> skillFolders() {
        List<Path> chain = workspace.chain();
        Path base = workspace.isPersonal() ? requireNonNull(personalFolder().getParent()) : chain.get(chain.size() - 1);
        return List.of(base.resolve(Agents.STORE), base.resolve(agent.projectFolder()));
    }

    @Override
    String entry(ListedSkill skill) {
        return xmlEntry(skill, skill.file().name());
    }

    private List<String> fileNames(Path folder) {
        JsonNode setting = workspace
                .settings(folder.resolve("settings.json"))
                .map(json -> json.node().path("context").path("fileName"))
                .orElseGet(MissingNode::getInstance);
        List<String> names = (setting.isArray() ? setting.valueStream() : Stream.of(setting))
                .filter(JsonNode::isTextual)
                .map(JsonNode::textValue)
                .toList();
        return names.isEmpty() ? List.of("GEMINI.md") : names;
    }
}
