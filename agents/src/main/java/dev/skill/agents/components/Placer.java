package dev.skill.agents.components;

import dev.skill.agents.Agent;
import dev.skill.agents.Scope;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.MarkedText;
import dev.skill.core.placement.Placement;
import java.util.ArrayList;
import java.util.List;

/** Works out what the chosen agents get for components, and what they cannot take. It writes nothing. */
public final class Placer {
    private Placer() {}

    public static Placed place(
            List<Owned<Subagent>> subagents, List<Owned<AgentRule>> rules, List<Agent> agents, Scope scope) {
        List<Dialect> dialects = Dialect.of(agents);
        List<Agent> others = withoutFormats(agents);
        List<Placement> placements = new ArrayList<>();
        Shortfalls shortfalls = new Shortfalls();
        for (Owned<Subagent> owned : subagents) {
            for (Dialect dialect : dialects) {
                SubagentFiles file = new SubagentFiles(owned.component(), dialect, shortfalls);
                placements.add(new Placement.File(file.path(scope), owned.owner(), file.text()));
            }
            owned.component()
                    .dropped()
                    .forEach(key -> shortfalls.add("subagents are installed without these keys", key));
            others.forEach(agent -> shortfalls.add("no format of subagents is known for", agent.id()));
        }
        if (!rules.isEmpty()) {
            placements.addAll(new RulePlan(scope, dialects, !others.isEmpty(), shortfalls).place(rules));
            others.forEach(agent -> shortfalls.add(
                    scope.global()
                            ? "no file of personal rules is known for"
                            : "these agents get rules only if they read AGENTS.md",
                    agent.id()));
        }
        return new Placed(placements, shortfalls.sentences());
    }

    /** Our blocks as they stand now, which is how those that are no longer wanted are found. */
    public static List<Placement> blocksIn(Scope scope) {
        return new InstructionFiles(scope)
                .all().stream()
                        .map(Folders::real)
                        .distinct()
                        .flatMap(file -> new MarkedText(file, InstructionFiles.text(file)).blocks().stream())
                        .<Placement>map(MarkedText.Found::block)
                        .toList();
    }

    public static List<String> notesOnHooks(List<PluginHook> hooks, List<Agent> agents) {
        Shortfalls shortfalls = new Shortfalls();
        for (PluginHook hook : hooks) {
            Dialect.of(agents).stream()
                    .filter(dialect -> hook.event().nameIn(dialect).isEmpty())
                    .forEach(dialect -> shortfalls.add(
                            dialect.displayName() + " runs no plugin's hooks at these events",
                            hook.event().toString()));
            withoutFormats(agents).forEach(agent -> shortfalls.add("no format of hooks is known for", agent.id()));
        }
        return shortfalls.sentences();
    }

    private static List<Agent> withoutFormats(List<Agent> agents) {
        return agents.stream().filter(agent -> Dialect.of(agent.id()).isEmpty()).toList();
    }
}
