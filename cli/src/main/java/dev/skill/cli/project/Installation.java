package dev.skill.cli.project;

import dev.skill.checks.files.Repository;
import dev.skill.cli.Session;
import dev.skill.cli.audit.InstallGate;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.Skill;
import dev.skill.core.tree.Fingerprint;
import dev.skill.installer.Disk;
import dev.skill.installer.Goal;
import dev.skill.installer.InstallOptions;
import dev.skill.installer.Installer;
import dev.skill.installer.Outcome;
import dev.skill.installer.Proposal;
import dev.skill.installer.Review;
import dev.skill.lockfile.Project;
import dev.skill.operations.approval.AroundInstall;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.util.SortedSet;

/** Runs the installer with its reviews, and reports what it did. Every command that changes a project ends here. */
public final class Installation {
    private Installation() {}

    /** Installs and prints the report. */
    public static boolean run(Session session, Goal goal, InstallOptions options) {
        runAndTell(session, goal, options);
        return true;
    }

    /** As {@link #run}, for a command that has more to say. */
    static Outcome runAndTell(Session session, Goal goal, InstallOptions options) {
        noteProject(session, goal);
        Outcome outcome = apply(session, session.permittedSource(), goal, options);
        new InstallReport(outcome, session.project(), options.dryRun()).print(session.output(), session.elapsed());
        if (!options.dryRun()) {
            around(session).after(outcome.proposal());
        }
        return outcome;
    }

    public static AroundInstall around(Session session) {
        return new AroundInstall(
                session.project(),
                session.environment(),
                session.permittedSource(),
                session.limits(),
                session.output());
    }

    /** Says which project it is, where that may not be the one that the user has in mind. */
    private static void noteProject(Session session, Goal goal) {
        Project project = session.project();
        if (project.global()) {
            return;
        }
        if (!project.root().equals(Folders.real(session.environment().workingFolder()))) {
            session.output().status("In the project at `" + project.root() + "`");
        } else if (goal.startsProject()
                && !Files.exists(project.manifestFile())
                && !Repository.topOf(project.root()).equals(project.root())) {
            session.output()
                    .status("Starting a project in this folder, below the repository's root `"
                            + Repository.topOf(project.root()) + "`");
        }
    }

    /** Installs, for a command that has a report of its own. */
    public static Outcome apply(Session session, Source source, Goal goal, InstallOptions options) {
        Review gate = InstallGate.review(session, options);
        Review review = new Review() {
            @Override
            public SortedSet<String> inspect(Skill skill, Fingerprint fingerprint) {
                return gate.inspect(skill, fingerprint);
            }

            @Override
            public void approve(Proposal proposal) {
                gate.approve(proposal);
            }

            @Override
            public void beforeApplying(Proposal proposal) {
                around(session).before(proposal);
            }
        };
        return new Installer(
                        session.project(),
                        session.environment(),
                        source,
                        review,
                        session.loader(),
                        Disk.real(),
                        session.output())
                .run(goal, options);
    }
}
