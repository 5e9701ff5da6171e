package dev.skill.cli.migrate;

import dev.skill.agents.Agent;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.client.migrate.ForeignInstalls;
import dev.skill.client.migrate.SkippedEntry;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Content;
import dev.skill.installer.AgentDetection;
import dev.skill.installer.HandWritten;
import dev.skill.installer.OnEdit;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.operations.install.Goal;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.install.Outcome;
import dev.skill.operations.install.PermittedSource;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Source;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "import",
        description = {
            "Take over the skills that another tool installed.",
            "Reads skills-lock.json, apm.yml, agents.toml and agents' folders; with -g, the user's own.",
            "Their files stay, and so do your edits."
        },
        footer = {"skill import --dry-run", "skill import", "skill import -g"})
public final class ImportCommand implements SkillCommand {
    @Option(names = "--dry-run", description = "Show what would be imported, and change nothing.")
    boolean dryRun;

    @Override
    public boolean run(Session session) {
        Project project = session.project();
        Map<Spec, Release> pins = new ConcurrentHashMap<>();
        Source pinned = pinned(session.source(), pins);
        Source source = PermittedSource.of(pinned, project, session.output());
        ForeignInstalls survey = ForeignInstalls.of(project, source, session.sourceSettings());
        if (survey.files().isEmpty()
                && survey.packages().isEmpty()
                && survey.unmapped().isEmpty()
                && survey.loose().isEmpty()
                && project.manifestIfAny().isEmpty()
                && HandWritten.of(project, Lock.EMPTY).isEmpty()) {
            throw SkillException.refused(
                            "nothing-to-import",
                            "`" + project.root() + "` has no other tool's lock, and no skills in agents' folders")
                    .hint(
                            project.global()
                                    ? "for a project's skills, leave out `-g`"
                                    : "for the skills of your home folder, add `-g`");
        }
        Import goal = new Import(survey, pins, source, session);
        InstallOptions options =
                new InstallOptions(false, dryRun, Optional.empty(), OnEdit.KEEP, agents(survey, session));
        LooseCopies loose = new LooseCopies(survey.loose(), project, session.limits());
        List<SkippedEntry> unmapped = Stream.concat(goal.unmapped().stream(), loose.unmapped().stream())
                .toList();
        if (goal.isEmpty() && loose.names().isEmpty() && !unmapped.isEmpty()) {
            new ImportReport(survey.files(), goal, List.of(), unmapped, dryRun).print(session, project.lockOrEmpty());
            return project.manifestIfAny().isPresent();
        }
        Install install = session.install().from(pinned);
        Outcome outcome = apply(install, goal, options);
        if (!dryRun && loose.moveIntoStore()) {
            install.run(Goal.AS_LOCKED, options);
        }
        new ImportReport(survey.files(), goal, loose.names(), unmapped, dryRun)
                .print(session, outcome.proposal().after());
        return true;
    }

    /** Offers the release that is pinned for a spec, so that the lock gets the installed commit while the manifest keeps its branch. */
    private static Source pinned(Source source, Map<Spec, Release> pins) {
        return source.offering(spec -> Optional.ofNullable(pins.get(spec))
                .map(release -> List.of(Candidate.of(release)))
                .orElseGet(() -> source.candidates(spec)));
    }

    /** A copy that lacks only our repairs would be taken for an edit, so it gets them first, and loses them if the install fails. */
    private Outcome apply(Install install, Import goal, InstallOptions options) {
        Map<Path, byte[]> originals = new HashMap<>();
        try {
            if (!dryRun) {
                goal.repairs().forEach((file, repaired) -> {
                    originals.put(file, Content.of(file).bytes());
                    AtomicFiles.write(file, repaired);
                });
            }
            return install.run(goal, options);
        } catch (RuntimeException e) {
            originals.forEach(AtomicFiles::write);
            throw e;
        }
    }

    /** A choice that the manifest has saved stands, unless there is something new to link. */
    private static List<Agent> agents(ForeignInstalls survey, Session session) {
        if (session.project().manifestIfAny().flatMap(Manifest::agents).isPresent()) {
            return survey.packages().isEmpty() && survey.loose().isEmpty() ? List.of() : survey.agents();
        }
        return Stream.concat(
                        survey.agents().stream(),
                        AgentDetection.detect(session.project(), session.environment()).stream())
                .distinct()
                .toList();
    }
}
