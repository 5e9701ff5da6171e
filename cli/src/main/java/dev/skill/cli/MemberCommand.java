package dev.skill.cli;

/** A command that reports on one project. At the root of a workspace it is run for each member too. */
public interface MemberCommand extends SkillCommand {
    /** Whether it is about projects, as it was given. */
    default boolean coversMembers() {
        return true;
    }
}
