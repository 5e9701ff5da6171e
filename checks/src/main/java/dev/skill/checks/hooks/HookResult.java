package dev.skill.checks.hooks;

/**
 * What one call of a hook came to.
 *
 * @param answer for the agent; empty if there is nothing to say
 * @param remark why it failed, or what was skipped
 */
public record HookResult(Kind kind, String answer, String remark) {
    static final HookResult PASSED = new HookResult(Kind.PASSED, "", "");

    /** As the log has it. */
    public enum Kind {
        PASSED,
        /** The model was told of problems. */
        PROBLEMS,
        /** A guard against loops or double firing kept the hook silent. */
        GUARDED,
        /** We or a tool failed. */
        FAILED
    }

    static HookResult guarded(String reason) {
        return new HookResult(Kind.GUARDED, "", reason);
    }

    public static HookResult failed(String reason) {
        return new HookResult(Kind.FAILED, "", reason);
    }
}
