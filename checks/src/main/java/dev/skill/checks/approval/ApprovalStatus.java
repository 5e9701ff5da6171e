package dev.skill.checks.approval;

import java.util.Locale;

/** Where a package stands with the project's approvals. */
public enum ApprovalStatus {
    /** It is first-party, or declares nothing that runs. */
    EXEMPT,
    APPROVED,
    /** It was never approved. */
    WAITING,
    /** Its origin, commands or files are not the ones that were approved. */
    LAPSED,
    /** Its files in the store are not the locked ones. */
    EDITED,
    /** It is approved, and its skills hold files of the user's that are not confirmed on this machine. */
    UNCONFIRMED;

    public boolean mayRun() {
        return this == EXEMPT || this == APPROVED;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
