package dev.skill.operations.install;

import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import java.util.List;
import java.util.Optional;

/** The projects that take part in one install: one alone, or all of a workspace. */
sealed interface Participants permits Participants.Alone, WorkspaceInstall {
    List<ProjectInstall> all();

    /** Runs a step for one of them. */
    default void in(Project project, Runnable step) {
        step.run();
    }

    /** Solves once for all, and gives each its lock. */
    void lock();

    /** What they are to hold together. */
    Proposal proposal();

    /** The lock file's new text, if it changes. */
    Optional<String> lockText();

    Outcome outcome();

    record Alone(ProjectInstall only) implements Participants {
        @Override
        public List<ProjectInstall> all() {
            return List.of(only);
        }

        @Override
        public void lock() {
            only.lock(only.resolve(), only.desired().moving());
        }

        @Override
        public Proposal proposal() {
            return only.proposal();
        }

        @Override
        public Optional<String> lockText() {
            return Optional.of(proposal().after())
                    .filter(only.desired()::changesLock)
                    .map(Lock::text);
        }

        @Override
        public Outcome outcome() {
            return only.outcome();
        }
    }
}
