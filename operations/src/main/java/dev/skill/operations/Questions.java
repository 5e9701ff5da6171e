package dev.skill.operations;

/** How an operation asks the user. */
public interface Questions {
    /** Whether there is someone to ask who has not answered in advance. */
    boolean isInteractive();

    /** No, if there is nobody to ask. */
    boolean confirm(String question);
}
