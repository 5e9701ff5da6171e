package dev.skill.cli;

import java.util.Deque;

/** A command that people run all day, whose usual lines the {@link QuickParser} reads. It has no subcommand and requires no argument. */
public interface QuickCommand extends SkillCommand {
    /**
     * Takes a word that is no global option, as picocli would, with any values that it has at the start of {@code rest}.
     * Returns false for one that it leaves to picocli.
     */
    default boolean take(String word, Deque<String> rest) {
        return false;
    }
}
