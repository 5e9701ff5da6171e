package dev.skill.installer;

import static java.util.Objects.requireNonNull;

import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.placement.Placement;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.installer.settings.SettingsPlan;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what one command changes in a project. Nothing is written before {@link #apply}, and then all or nothing. */
public final class Plan {
    private final Layout layout;
    private final Disk disk;
    private final Reporter reporter;
    private final Map<Path, DiskEntry> seen = new HashMap<>();
    private final SortedMap<Path, Content> rewritten = new TreeMap<>();
    private final List<Path> adopted = new ArrayList<>();
    private final List<Plan> members = new ArrayList<>();
    private final List<Step> deletions = new ArrayList<>();
    private SortedMap<Path, Path> backups = new TreeMap<>();
    private Set<Path> backedUp = Set.of();
    private @Nullable Planner planner;
    private @Nullable PlanRequest requested;
    private Planner.Result planned = Planner.Result.none();
    private @Nullable SettingsPlan settings;
    private @Nullable PersonalChoices choices;
    private @Nullable Overlay overlay;

    Plan(Layout layout, Disk disk, Reporter reporter) {
        this.layout = layout;
        this.disk = disk;
        this.reporter = reporter;
    }

    /** The file's new text will be worked out from what it says now, so an edit from now on refuses the plan. */
    public void reads(Path file) {
        seen.computeIfAbsent(Folders.real(file), DiskEntry::at);
    }

    /** Rewrites a file that is the user's too. If it lies in a skill's folder, {@link #install} sees it as rewritten. */
    public void write(Path file, Content content) {
        reads(file);
        rewritten.put(
                layout.real(file),
                layout.isManifest(file)
                        ? Content.of(layout.tools()
                                .styled(
                                        file,
                                        content.text(),
                                        TextFiles.readIfExists(file).orElse("")))
                        : content);
    }

    /** Has {@link #install} move a skill of the user's from an agent's folder into the store, and leave a link. */
    public void adopt(Path folder) {
        adopted.add(layout.realEntry(folder));
    }

    /** Deletes a file of the user's, and saves a backup of it if {@code keep}. */
    public void delete(Path file, boolean keep) {
        Path real = layout.real(file);
        deletions.add(new Step(
                real,
                DiskEntry.at(real),
                new Step.Absent(),
                Optional.of(Folders.name(file)).filter(name -> keep)));
    }

    /** The plan for another project of the workspace, which is applied with this one. */
    public Plan include(Project member) {
        Plan plan = new Plan(layout.of(member), disk, reporter);
        members.add(plan);
        return plan;
    }

    /** Has {@link #install} follow these personal choices, and saves them. */
    public void choose(PersonalChoices others) {
        choices = others;
        write(layout.personalFile(), Content.of(others.text()));
    }

    /** What {@link #install} followed. */
    public Overlay overlay() {
        return requireNonNull(overlay);
    }

    /** The entries in agents' settings files. */
    public SettingsPlan settings() {
        if (settings == null) {
            settings = layout.settings(reporter);
        }
        return settings;
    }

    /**
     * Plans the way to what is requested, and refuses if that would lose anything of the user's.
     *
     * @param incoming gives the files of the skills that are {@link #needed}, when the plan is applied
     */
    public void install(PlanRequest request, Function<SkillName, FileTree> incoming) {
        requested = request;
        request.after().requireDistinctSkills();
        layout.requireNoSourceInAgentFolder(request.after(), request.agents());
        Overlay personal = layout.overlay(choices, request.after());
        overlay = personal;
        boolean sameLock = rewritten.isEmpty() && request.before().equals(List.of(request.after()));
        StatCache cache = sameLock ? new StatCache(layout.root(), layout.environment(), Clock.systemUTC()) : null;
        planner = new Planner(layout, request, personal, incoming, rewritten, adopted, cache, reporter);
        planned = planner.plan(request.copies());
        if (cache != null && planned.steps().isEmpty()) {
            cache.save();
        } else if (cache != null && cache.wasUsed()) {
            // A plan that changes anything is made from every byte.
            planner = new Planner(layout, request, personal, incoming, rewritten, adopted, null, reporter);
            planned = planner.plan(request.copies());
        }
        if (!request.former().isEmpty() || !request.placements().isEmpty()) {
            planEntries(request, personal, planner.newConflicts());
        }
    }

    private void planEntries(PlanRequest request, Overlay personal, Conflicts conflicts) {
        backedUp = new BlockPlan(settings(), conflicts)
                .plan(
                        BlockPlan.among(Stream.concat(request.former().stream(), request.placements().stream())),
                        BlockPlan.among(request.placements().stream().filter(entry -> !personal.leavesOut(entry))));
        Predicate<Placement> isSetting = entry -> entry.isEntry() && !(entry instanceof Placement.Block);
        request.former().stream()
                .filter(old ->
                        isSetting.test(old) && request.placements().stream().noneMatch(old::isSameAs))
                .forEach(old -> settings().remove(old));
        request.placements().stream().filter(isSetting).forEach(entry -> {
            if (personal.leavesOut(entry)) {
                settings().remove(entry);
            } else {
                settings().place(entry);
            }
        });
    }

    /** Has the project's {@code .gitignore} name what {@link #install} planned, or no longer. */
    public void ignoreInGit(boolean wanted) {
        reads(layout.projectIgnoreFile());
        new IgnoredInGit(layout, requireNonNull(requested))
                .content(wanted, reporter)
                .ifPresent(content -> write(layout.projectIgnoreFile(), content));
    }

    /** The skills whose content the plan takes from their packages. */
    public Set<SkillName> needed() {
        return planned.needed();
    }

    public Changes apply() {
        try {
            return swap();
        } catch (Disk.NoLinks e) {
            if (!overlay().choices().links().isEmpty()) {
                throw SkillException.environment(
                                "no-links", "links cannot be made here, so no working copy can be linked")
                        .causedBy(e);
            }
            reporter.warn("links cannot be made here, so agents get copies");
            all().forEach(plan -> plan.planned = plan.planner == null ? plan.planned : plan.planner.plan(true));
            return swap();
        }
    }

    private List<Plan> all() {
        return Stream.concat(Stream.of(this), members.stream()).toList();
    }

    private Changes swap() {
        List<Step> steps = new ArrayList<>();
        boolean committed = all().stream()
                .anyMatch(plan -> plan.rewritten.keySet().stream()
                        .anyMatch(file -> plan.layout.isManifest(file) || layout.isLock(file)));
        List<Runnable> endings =
                all().stream().map(plan -> plan.addSteps(steps, committed)).toList();
        if (!steps.isEmpty()) {
            if (planner != null) {
                reporter.progress("Writing "
                        + Words.count(
                                all().stream()
                                        .mapToLong(
                                                plan -> plan.planned.written().size())
                                        .sum(),
                                "skill"));
            }
            backups = new Transaction(layout, disk, reporter).apply(steps);
            endings.forEach(Runnable::run);
        }
        return changes();
    }

    /** Returns what is left to do once they are made. */
    private Runnable addSteps(List<Step> steps, boolean committed) {
        steps.addAll(planned.steps());
        steps.addAll(deletions);
        // Only with a change that is committed anyway, so that a plain install leaves a checkout as it is.
        Optional<Guards> guards = Optional.ofNullable(requested)
                .filter(any -> committed)
                .map(request -> new Guards(layout, request, planned));
        guards.ifPresent(needed -> steps.addAll(needed.steps()));
        boolean first = guards.isPresent() && !Files.exists(layout.ignoreFile());
        if (planner != null) {
            layout.ignoreFileText().ifPresent(text -> write(layout.ignoreFile(), Content.of(text)));
        }
        rewritten.forEach((file, content) -> {
            if (planned.steps().stream().noneMatch(step -> file.startsWith(step.target()))) {
                steps.add(
                        new Step(file, seen.getOrDefault(file, new DiskEntry.Nothing()), new Step.Rewritten(content)));
            }
        });
        for (SettingsPlan.Rewrite file : settings == null ? List.<SettingsPlan.Rewrite>of() : settings.prepare(disk)) {
            steps.add(new Step(
                    layout.real(file.path()),
                    file.before().<DiskEntry>map(DiskEntry.File::new).orElseGet(DiskEntry.Nothing::new),
                    file.after().<Step.Becomes>map(Step.Rewritten::new).orElseGet(Step.Absent::new),
                    Optional.of(Folders.name(file.path())).filter(name -> backedUp.contains(file.path()))));
        }
        return () -> finish(guards.filter(any -> first));
    }

    private void finish(Optional<Guards> newGuards) {
        newGuards.ifPresent(written -> written.advice().forEach(reporter::hint));
        deletions.forEach(step -> layout.pruneEmpty(step.target().getParent(), Set.of(), disk));
        planned.abandoned().stream()
                .filter(folder -> folder.startsWith(layout.root()))
                .forEach(folder -> layout.pruneEmpty(folder, Set.of(), disk));
        if (settings != null) {
            Set<Path> kept = settings.finish(disk);
            settings.changed().forEach(file -> layout.pruneEmpty(file.getParent(), kept, disk));
        }
    }

    /** What {@link #apply} would do, or did. The backups are those of the included plans too. */
    public Changes changes() {
        return new Changes(
                new TreeSet<>(planned.written()),
                new TreeSet<>(planned.deleted()),
                planned.agentEntries(),
                planned.copies(),
                settings == null ? List.of() : settings.changed(),
                backups);
    }
}
