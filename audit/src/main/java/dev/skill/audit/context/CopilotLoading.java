package dev.skill.audit.context;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** Copilot CLI, which reads other agents' files beside its own. */
final class CopilotLoading extends ContextLoading {
    private static final String OWN = "copilot-instructions.md";
    private static final String GEMINI_MD = "GEMINI.md";

    CopilotLoading(ContextFiles workspace, Agent agent) {
        super(workspace, agent);
    }

    @Override
    int window() {
        return 128_000;
    }

    @Override
    void loadProject(ContextCollector loader) {
        // Of files with the same text it keeps one.
        Set<String> texts = new HashSet<>();
        loadInEachFolder(
                loader,
                List.of(AGENTS_MD, CLAUDE_MD),
                ANY_DEPTH,
                folder -> Stream.of(
                                workspace.first(folder, ".github/" + OWN),
                                workspace.first(folder, AGENTS_MD),
                                workspace.first(folder, CLAUDE_MD, ".claude/CLAUDE.md"))
                        .flatMap(Optional::stream)
                        .filter(document -> texts.add(document.text())));
        loadInEachFolder(
                loader,
                List.of(GEMINI_MD),
                0,
                folder -> workspace.first(folder, GEMINI_MD).filter(document -> texts.add(document.text())).stream());
        List<Path> chain = workspace.chain();
        for (Path folder : List.of(chain.get(0), chain.get(chain.size() - 1))) {
            loadRules(loader, folder.resolve(".github/instructions"), ".instructions.md", "applyTo", 0);
            loadRules(loader, folder.resolve(".claude/rules"), ".md", "paths", 0);
        }
    }

    @Override
    void loadPersonal(ContextCollector loader) {
        workspace
                .first(personalFolder(), OWN)
                .ifPresent(file -> loader.always(ContextItem.Kind.INSTRUCTIONS, file, ANY_DEPTH));
        loadRules(loader, personalFolder().resolve("instructions"), ".instructions.md", "applyTo", 0);
    }

    @Override
    List<Path> skillFolders() {
        boolean moved = workspace.environment().variable("COPILOT_HOME").isPresent();
        return skillFolders(List.of(Agents.STORE, ".claude/skills"), moved ? List.of() : List.of(Agents.STORE));
    }

    @Override
    int skillDepth() {
        return ANY_DEPTH;
    }

    @Override
    String entry(ListedSkill skill) {
        return skill.isManual() ? "" : xmlEntry(skill, "project");
    }

    @Override
    OptionalInt skillBudget(int window) {
        return OptionalInt.of(15_000);
    }
}
