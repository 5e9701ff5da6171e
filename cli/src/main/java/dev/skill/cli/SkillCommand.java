package dev.skill.cli;

/** A command: picocli fills its fields, then it runs. */
public interface SkillCommand {
    /** Returns false when the answer is no and the command has said why; throws {@link SkillException} for anything else. */
    boolean run(Session session);
}
