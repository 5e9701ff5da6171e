package dev.skill.operations.migrate;

import dev.skill.agents.Agent;
import dev.skill.agents.AgentDetection;
import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.client.migrate.ForeignInstalls;
import dev.skill.core.SkillException;
import dev.skill.core.spec.Spec;
import dev.skill.installer.HandWritten;
import dev.skill.installer.OnEdit;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.install.Outcome;
import dev.skill.operations.install.PermittedSource;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Takes over the skills that another tool installed. */
public record Import(Project project, Sources sources, Install install) {

    /** {@code report} hears the result before any {@code postinstall} runs. */
    public Imported run(boolean dryRun, Consumer<Imported> report) {
        // What is found on disk holds only for as long as no other command can change it.
        Attempt attempt = install.locked(dryRun, plan -> attempt(dryRun));
        report.accept(attempt.imported());
        attempt.outcome().ifPresent(install::finish);
        return attempt.imported();
    }

    /** No outcome if nothing could be mapped, since then nothing is written. */
    private record Attempt(Imported imported, Optional<Outcome> outcome) {}

    private Attempt attempt(boolean dryRun) {
        SourceSettings settings = sources.settings();
        Optional<Manifest> manifest = project.manifestIfAny();
        Map<Spec, Release> pins = new ConcurrentHashMap<>();
        Source pinned = pinned(sources.all(), pins);
        Source source = PermittedSource.of(pinned, manifest.orElseGet(Manifest::empty), project, settings.reporter());
        ForeignInstalls survey = ForeignInstalls.of(project, source, settings);
        if (manifest.isEmpty()) {
            requireAny(survey);
        }
        ImportGoal goal = new ImportGoal(survey, pins, source, project, settings);
        if (goal.isHopeless()) {
            return new Attempt(goal.result(Lock.EMPTY, dryRun), Optional.empty());
        }
        Outcome outcome = install.from(pinned)
                .apply(
                        goal,
                        new InstallOptions(false, dryRun, Optional.empty(), OnEdit.KEEP, agents(survey, manifest)));
        return new Attempt(goal.result(outcome.proposal().after(), dryRun), Optional.of(outcome));
    }

    private void requireAny(ForeignInstalls survey) {
        if (survey.files().isEmpty()
                && survey.packages().isEmpty()
                && survey.unmapped().isEmpty()
                && survey.loose().isEmpty()
                && HandWritten.of(project, Lock.EMPTY).isEmpty()) {
            throw SkillException.refused(
                            "nothing-to-import",
                            "`" + project.root() + "` has no other tool's lock, and no skills in agents' folders")
                    .hint(
                            project.global()
                                    ? "for a project's skills, leave out `-g`"
                                    : "for the skills of your home folder, add `-g`");
        }
    }

    /** Offers the release that is pinned for a spec, so that the lock gets the installed commit while the manifest keeps its branch. */
    private static Source pinned(Source source, Map<Spec, Release> pins) {
        return source.offering(spec -> Optional.ofNullable(pins.get(spec))
                .map(release -> List.of(Candidate.of(release)))
                .orElseGet(() -> source.candidates(spec)));
    }

    /** A choice that the manifest has saved stands, unless there is something new to link. */
    private List<Agent> agents(ForeignInstalls survey, Optional<Manifest> manifest) {
        if (manifest.flatMap(Manifest::agents).isPresent()) {
            return survey.packages().isEmpty() && survey.loose().isEmpty() ? List.of() : survey.agents();
        }
        return Stream.concat(
                        survey.agents().stream(), AgentDetection.detect(project.scope(sources.environment())).stream())
                .distinct()
                .toList();
    }
}
