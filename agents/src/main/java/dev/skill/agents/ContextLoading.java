package dev.skill.agents;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** What an agent loads into its context. One without an adapter is taken to read AGENTS.md and its skills folder. */
public interface ContextLoading {
    String AGENTS_MD = "AGENTS.md";
    String CLAUDE_MD = "CLAUDE.md";
    int ANY_DEPTH = 10;

    static ContextLoading of(Agent agent) {
        Adapter adapter = Adapters.find(agent.id());
        return adapter != null ? adapter : new ContextLoading() {};
    }

    /** In tokens. It depends on the model, so this is a usual one. */
    default int window() {
        return 200_000;
    }

    default void loadProject(ContextLoader loader) {
        loader.inEachFolder(List.of(AGENTS_MD), 0);
    }

    default void loadPersonal(ContextLoader loader) {}

    /** Whether it passes over an AGENTS.md only where the user has said so. */
    default boolean alwaysReadsAgentsMd() {
        return false;
    }

    /** Whether it finds the skills of the folders above the one in which it starts. */
    default boolean looksAbove() {
        return true;
    }

    /** How far below a skills folder a SKILL.md is found; 2 is {@code NAME/SKILL.md} alone. */
    default int skillDepth() {
        return 2;
    }

    /** The folders of commands that it lists as skills. */
    default List<Path> commandFolders(Scope scope) {
        return List.of();
    }

    /** Whether it takes HTML comments that stand on lines of their own out of instructions and rules. */
    default boolean stripsComments() {
        return false;
    }

    /** The skill's entry in the list that is sent on every turn; empty if it is not listed. */
    default String listEntry(ContextLoader loader, ListedSkill skill) {
        return skill.asLine(skill.description());
    }

    /** The characters that the list may take, if there is a limit. */
    default OptionalInt skillBudget(int window) {
        return OptionalInt.empty();
    }
}
