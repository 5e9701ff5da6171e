package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.accept.Verdicts;
import dev.skill.audit.policy.Policy;
import dev.skill.client.Sources;
import dev.skill.core.Reporter;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Content;
import dev.skill.installer.Disk;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import dev.skill.operations.patch.PatchFiles;
import dev.skill.operations.personal.AgentSwitches;
import dev.skill.operations.plugin.ComponentFiles;
import dev.skill.operations.plugin.PluginNotes;
import dev.skill.resolver.Resolved;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One project's share of an install, step by step. A workspace has one for each member. */
final class ProjectInstall {
    private final Project project;
    private final Plan plan;
    private final Goal goal;
    private final InstallOptions options;
    private final DesiredState desired;
    private final Sources sources;
    private final Reporter reporter;
    private final Fetcher fetcher;
    private final @Nullable PatchStep patches;
    private Proposal proposal;
    private boolean fetchedAny;

    /** {@code desired} is worked out once the plan watches the project's files. */
    ProjectInstall(
            Project project,
            Plan plan,
            Goal goal,
            InstallOptions options,
            Supplier<DesiredState> desired,
            Sources sources,
            Verdicts verdicts,
            Reporter reporter) {
        plan.reads(project.manifestFile());
        this.project = project;
        this.plan = plan;
        this.goal = goal;
        this.options = options;
        this.desired = desired.get();
        this.sources = sources;
        this.reporter = reporter;
        Lock before = this.desired.before();
        SkillLoader loader = new SkillLoader(sources.settings(), reporter);
        fetcher = new Fetcher(
                this.desired.source(),
                goal.adoptsCopies() ? loader.withoutCarrying() : loader,
                verdicts::scan,
                reporter);
        patches = before.hasPatches()
                        || this.desired.manifest().field(PatchFiles.KEY).isPresent()
                ? new PatchStep(project, this.desired, fetcher, goal.edits(), options, reporter)
                : null;
        proposal = new Proposal(this.desired.manifest(), before, before);
    }

    Project project() {
        return project;
    }

    DesiredState desired() {
        return desired;
    }

    Proposal proposal() {
        return proposal;
    }

    /** Solves this project alone. A lock that matches the manifest needs no solution. */
    Optional<SortedMap<PackageName, Resolved>> resolve() {
        return desired.isSettled()
                ? Optional.empty()
                : Optional.of(builder(desired.moving()).resolve());
    }

    /** Fetches what is new in the solution, and applies the patches. */
    void lock(Optional<SortedMap<PackageName, Resolved>> solution, Set<PackageName> moving) {
        Lock after = desired.before().unpatched();
        if (solution.isPresent()) {
            after = builder(moving).lock(solution.get());
            after = new SignerCheck(desired.unpatched(moving), project, sources.settings())
                    .pin(after, fetcher.incoming(after), options.acceptedSignatures());
        }
        after = patches == null ? after : patches.apply(after);
        Manifest manifest = desired.manifestFor(after, project, sources.environment());
        proposal = new Proposal(patches == null ? manifest : patches.manifest(manifest), desired.before(), after);
    }

    /** Whether {@link #auditAndPlan} met anything that was fetched. */
    boolean fetchedAny() {
        return fetchedAny;
    }

    /** Audits what is new, and plans. */
    void auditAndPlan() {
        Lock after = proposal.after();
        // Agents' files are made from plugins' folders, so those that are missing are fetched first.
        Optional<ComponentFiles.Change> components =
                after.plugins().isEmpty() && desired.before().plugins().isEmpty()
                        ? Optional.empty()
                        : Optional.of(new PluginIntake(project, fetcher).files(desired, after));
        List<Incoming> fetched = fetcher.incoming(after);
        audit(fetched);

        // Only the plan tells which locked skills are missing on disk; those are fetched and audited in turn.
        goal.prepare(plan);
        plan.install(
                desired.planRequest(goal, after, components, options),
                patches == null ? fetcher::files : patches::files);
        if (!project.global() && proposal.manifest().gitignore().isPresent()) {
            plan.ignoreInGit(proposal.manifest().gitignore().get());
        }
        List<Incoming> restored = fetcher.restore(after, plan.needed());
        if (!restored.isEmpty()) {
            new SignerCheck(desired, project, sources.settings()).confirm(restored);
            audit(restored);
        }
        if (components.isPresent()) {
            PluginNotes.tell(
                    desired.before(),
                    after,
                    !desired.saved().flatMap(Manifest::agents).equals(Optional.of(desired.agents())),
                    components.get().notes(),
                    reporter);
        }
        fetchedAny = !fetched.isEmpty() || !restored.isEmpty();
        if (fetchedAny) {
            NewSkills.mention(proposal, desired.source(), sources.settings().limits(), reporter);
        }
    }

    /** Adds the manifest and the patches to the plan, and returns {@code apply} with what this project does around it. */
    Runnable write(Runnable apply, Disk disk) {
        if (!options.frozen() && desired.changesManifest(proposal.manifest())) {
            plan.write(project.manifestFile(), Content.of(proposal.manifest().text()));
        }
        PatchStep step = patches;
        if (step != null) {
            step.write(plan);
        }
        boolean personal = !plan.overlay().disabled().isEmpty() || Files.exists(project.personalFile());
        if (personal) {
            mentionDisabled();
        }
        return step == null && !personal
                ? apply
                : () -> {
                    if (personal) {
                        new AgentSwitches(project, sources.environment(), disk, reporter)
                                .applyWith(plan, desired.agents(), apply);
                    } else {
                        apply.run();
                    }
                    if (step != null) {
                        step.finish();
                    }
                };
    }

    /** A choice to disable outlives a removal, and would make a new package seem broken. */
    private void mentionDisabled() {
        PersonalChoices choices = plan.overlay().choices();
        for (LockedPackage locked : proposal.after().packages().values()) {
            if (proposal.before().get(locked.name()).isEmpty()) {
                Stream<String> off = choices.disables(locked.name())
                        ? Stream.of(locked.name().text())
                        : locked.skills().keySet().stream()
                                .map(Object::toString)
                                .filter(choices.skills()::contains);
                off.forEach(name -> reporter.warn(
                        "`" + name + "` is still disabled for you; ", command("enable " + name), " turns it on"));
            }
        }
    }

    Outcome outcome() {
        return new Outcome(
                project,
                proposal,
                options.dryRun(),
                desired.changesManifest(proposal.manifest()),
                desired.agents(),
                plan.changes(),
                List.of());
    }

    private LockBuilder builder(Set<PackageName> moving) {
        return new LockBuilder(project, desired.unpatched(moving), fetcher, reporter);
    }

    /** With no policy and nothing fetched, this loads none of the audit's classes. */
    private void audit(List<Incoming> fetched) {
        List<Incoming> incoming = patches == null
                ? fetched
                : fetched.stream().map(patches::patched).toList();
        if (proposal.manifest().field(Policy.KEY).isPresent()) {
            PolicyCheck.enforce(proposal, incoming, sources, project);
        }
        if (!incoming.isEmpty()) {
            new FindingCheck(reporter, proposal.manifest()).enforce(incoming);
        }
    }
}
