package dev.skill.lockfile;

/** The cause of the refusal {@code no-such-skill}, for a caller that must know which skill was asked for. */
public final class NoSuchSkill extends Exception {
    private final String wanted;

    public NoSuchSkill(String wanted) {
        this.wanted = wanted;
    }

    public String wanted() {
        return wanted;
    }
}
