package dev.skill.audit.context;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import java.nio.file.Path;
import java.util.List;

/** Cursor, by its documentation. Its personal rules are kept in its settings, not in files. */
final class CursorLoading extends ContextLoading {
    private static final List<String> OTHERS = List.of(Agents.STORE, ".claude/skills", ".codex/skills");

    CursorLoading(ContextFiles workspace, Agent agent) {
        super(workspace, agent);
    }

    @Override
    void loadProject(ContextCollector loader) {
        loadInEachFolder(loader, List.of(AGENTS_MD), 0);
        for (String name : List.of(CLAUDE_MD, ".cursorrules")) {
            workspace
                    .first(workspace.root(), name)
                    .ifPresent(file -> loader.always(ContextItem.Kind.INSTRUCTIONS, file, 0));
        }
        workspace.chain().stream()
                .flatMap(folder -> documents(folder.resolve(".cursor/rules"), ".mdc").stream())
                .forEach(rule -> loadRule(loader, rule));
    }

    @Override
    List<Path> skillFolders() {
        return skillFolders(OTHERS, OTHERS);
    }

    @Override
    int skillDepth() {
        return ANY_DEPTH;
    }

    @Override
    String entry(ListedSkill skill) {
        return skill.isManual() ? "" : super.entry(skill);
    }

    private static void loadRule(ContextCollector loader, Document rule) {
        List<String> globs = rule.field("globs");
        String description = String.join(" ", rule.field("description"));
        if (rule.field("alwaysApply").contains("true")) {
            loader.always(ContextItem.Kind.RULE, rule, 0);
        } else if (!globs.isEmpty()) {
            loader.onDemand(ContextItem.Kind.RULE, rule, 0, "for " + String.join(", ", globs));
        } else if (!description.isEmpty()) {
            loader.add(
                    new ContextItem(ContextItem.Kind.RULE, rule.name(), Tokens.in(description), "its description"),
                    true);
            loader.onDemand(ContextItem.Kind.RULE, rule, 0, "when the agent asks");
        } else {
            loader.onDemand(ContextItem.Kind.RULE, rule, 0, "when mentioned");
        }
    }
}
