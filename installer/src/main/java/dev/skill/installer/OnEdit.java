package dev.skill.installer;

/** What to do with a folder that is in the way, or that the user has edited. */
public enum OnEdit {
    REFUSE,
    BACK_UP,
    KEEP
}
