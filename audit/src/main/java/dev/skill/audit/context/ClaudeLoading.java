package dev.skill.audit.context;

import dev.skill.agents.Agent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** Claude Code, by its documentation. */
final class ClaudeLoading extends ContextLoading {
    private static final int HOPS = 4;
    private static final int LONGEST_DESCRIPTION = 1536;
    private static final List<String> OWN = List.of(CLAUDE_MD, ".claude/CLAUDE.md", "CLAUDE.local.md");

    ClaudeLoading(ContextFiles workspace, Agent agent) {
        super(workspace, agent);
    }

    @Override
    void loadProject(ContextCollector loader) {
        workspace.chain().forEach(folder -> loadRules(loader, folder.resolve(".claude/rules"), ".md", "paths", HOPS));
        // AGENTS.md stands in only where there is no file of its own.
        boolean hasOwn = workspace.chain().stream().anyMatch(this::hasOwnFile);
        List<String> shared = List.of(AGENTS_MD, ".claude/AGENTS.md");
        loadInEachFolder(
                loader,
                List.of(CLAUDE_MD, "CLAUDE.local.md", AGENTS_MD),
                HOPS,
                folder -> (hasOwn || hasOwnFile(folder) ? OWN : shared)
                        .stream().flatMap(name -> workspace.read(folder.resolve(name)).stream()));
    }

    @Override
    void loadPersonal(ContextCollector loader) {
        workspace
                .first(personalFolder(), CLAUDE_MD)
                .ifPresent(file -> loader.always(ContextItem.Kind.INSTRUCTIONS, file, HOPS));
        loadRules(loader, personalFolder().resolve("rules"), ".md", "paths", HOPS);
    }

    @Override
    String entry(ListedSkill skill) {
        String description = (skill.description() + " " + skill.field("when_to_use")).strip();
        return skill.isManual()
                ? ""
                : "- " + skill.name() + ": "
                        + description.substring(0, Math.min(description.length(), LONGEST_DESCRIPTION)) + "\n";
    }

    /** 1% of the window, at four characters to a token. */
    @Override
    OptionalInt skillBudget(int window) {
        return OptionalInt.of(window / 25);
    }

    private boolean hasOwnFile(Path folder) {
        return OWN.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }
}
