package dev.skill.cli.project;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.audit.capability.Capabilities;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.PluginPin;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.install.Outcome;
import dev.skill.operations.install.PackageChange;
import dev.skill.operations.plugin.InstalledParts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells what an install changed. */
public record InstallReport(Output output, Supplier<Duration> elapsed) implements Consumer<Outcome> {
    private static final String MARGIN = "   ";
    private static final int ROWS_SHOWN = 6;
    private static final int NOTES_SHOWN = 5;
    private static final int REPAIRS_SHOWN = 3;
    private static final int BACKUPS_SHOWN = 2;
    private static final int SKILLS_SHOWN = 3;
    private static final int CAPABILITIES_SHOWN = 2;

    @Override
    public void accept(Outcome outcome) {
        print(outcome, new ResultJson());
    }

    /** {@code more} are a command's own fields of the JSON. */
    public void print(Outcome outcome, ResultJson more) {
        long millis = elapsed.get().toMillis();
        List<PackageChange> changes = PackageChange.of(outcome);
        Lock after = outcome.proposal().after();
        if (output.wantsJson()) {
            output.json(outcome.toJson().addAll(more).add("warnings", output.warnings()));
        }
        output.status("Resolved " + Words.count(after.packages().size(), "package") + " in " + millis / 1000 + "."
                + millis % 1000 / 100 + "s");
        printChanges(changes, outcome.dryRun());
        List<String> notes = new ArrayList<>(repairs(outcome));
        if (!changes.isEmpty()) {
            notes.addAll(SkillNotes.of(outcome));
        }
        int room = output.atMost(NOTES_SHOWN);
        notes.stream().limit(notes.size() > room ? room - 1 : room).forEach(output::status);
        if (notes.size() > room) {
            output.status("`--verbose` shows " + (notes.size() - room + 1) + " more notes");
        }
        printBackups(outcome.backups());
        output.status(summary(outcome, changes));
    }

    private List<String> repairs(Outcome outcome) {
        List<LockedSkill> repaired = outcome.proposal().after().skills().values().stream()
                .filter(skill -> !ofDocument(skill).isEmpty()
                        && outcome.changes().written().contains(skill.name().text()))
                .toList();
        String verb = outcome.dryRun() ? "Would repair " : "Repaired ";
        if (repaired.size() > output.atMost(REPAIRS_SHOWN)) {
            Map<Repair, Integer> counts = new TreeMap<>();
            repaired.forEach(skill -> ofDocument(skill).forEach(repair -> counts.merge(repair, 1, Integer::sum)));
            return List.of(verb + repaired.size() + " skills: "
                    + Words.listed(
                            counts.entrySet(), count -> count.getKey() + " in " + count.getValue(), counts.size()));
        }
        return repaired.stream()
                .map(skill -> verb
                        + (Collections.disjoint(skill.repairs(), Set.of(Repair.FILES, Repair.SUBMODULES))
                                ? "the SKILL.md of `"
                                : "`")
                        + skill.name() + "`: " + Words.listed(ofDocument(skill), 4))
                .toList();
    }

    /** All of one install lie in one folder. */
    private void printBackups(Map<String, String> backups) {
        if (backups.size() > output.atMost(BACKUPS_SHOWN)) {
            output.message("Saved backups of " + Words.quoted(backups.keySet(), SKILLS_SHOWN) + " in `"
                    + TreePaths.parent(backups.values().iterator().next()) + "`");
        } else {
            backups.forEach((from, to) -> output.message("Saved a backup of `" + from + "` in `" + to + "`"));
        }
    }

    private static List<Repair> ofDocument(LockedSkill skill) {
        return skill.repairs().stream()
                .filter(repair -> repair != Repair.REFERENCES)
                .toList();
    }

    /** A dry run's list is its result. */
    private void printChanges(List<PackageChange> changes, boolean dryRun) {
        boolean asData = dryRun && !output.wantsJson();
        Output.Lines lines = asData ? output::line : output::status;
        List<List<String>> rows = Table.wrapEach(
                changes.stream().map(InstallReport::cells).toList(),
                (asData ? output.columns() : output.messageColumns()) - MARGIN.length());
        int room = asData ? Integer.MAX_VALUE : output.atMost(ROWS_SHOWN);
        for (int i = 0; i < changes.size(); i++) {
            if (room <= 0 && i < changes.size() - 1) {
                lines.print(MARGIN + "and " + (changes.size() - i) + " more packages; `--verbose` lists them");
                return;
            }
            room -= rows.get(i).size() + (changes.get(i).turnover().isPresent() ? 1 : 0);
            lines.print(" ", mark(changes.get(i)), " " + rows.get(i).get(0));
            rows.get(i).stream().skip(1).forEach(line -> lines.print(MARGIN + line));
            changes.get(i).turnover().ifPresent(words -> lines.print(MARGIN + "    " + words));
        }
    }

    private static String summary(Outcome outcome, List<PackageChange> changes) {
        Project project = outcome.project();
        boolean idle = changes.isEmpty()
                && outcome.changes().written().isEmpty()
                && outcome.changes().deleted().isEmpty()
                && outcome.changes().agentEntries() == 0;
        if (outcome.dryRun()) {
            return idle && !outcome.changesManifest() ? "Nothing would change" : "Dry run: nothing was changed";
        }
        int plugins = outcome.proposal().after().plugins().size();
        String skills = counted(plugins, outcome.proposal().after().skills().size());
        int gone = outcome.proposal().before().plugins().size() - plugins;
        if (gone > 0 && changes.stream().allMatch(change -> change.kind() == PackageChange.Kind.REMOVED)) {
            return "Removed " + counted(gone, outcome.changes().deleted().size());
        }
        String agents =
                outcome.agents().isEmpty() ? "" : " for " + Words.listed(outcome.agents(), Agent::displayName, 6);
        if (idle) {
            return (outcome.changesManifest()
                            ? "Saved `" + project.display(project.manifestFile()) + "`; up to date: "
                            : "Up to date: ")
                    + skills
                    + agents;
        }
        if (outcome.changes().written().isEmpty()
                && !outcome.changes().deleted().isEmpty()) {
            return "Removed " + Words.count(outcome.changes().deleted().size(), "skill");
        }
        if (agents.isEmpty()) {
            return "Installed " + skills + " in `" + Agents.STORE + "`, and for no agent";
        }
        return (outcome.changes().copies() ? "Copied " : "Linked ") + skills + agents;
    }

    private static String counted(int plugins, int skills) {
        return plugins == 0
                ? Words.count(skills, "skill")
                : Words.count(plugins, "plugin") + (skills == 0 ? "" : " and " + Words.count(skills, "skill"));
    }

    private static Styled mark(PackageChange change) {
        return switch (change.kind()) {
            case ADDED, RESTORED -> Styled.green("+");
            case UPDATED -> Styled.yellow("~");
            case REMOVED -> Styled.red("-");
        };
    }

    /** The package and its version, its skills, and what it can do. */
    private static List<String> cells(PackageChange change) {
        LockedPackage locked = change.locked();
        Set<SkillName> skills = locked.skills().keySet();
        return List.of(
                locked.name() + " " + versions(change.previous(), locked),
                locked.components().isPresent()
                        ? new InstalledParts(locked, locked.components().get()).summary()
                        : skills.size() > SKILLS_SHOWN
                                ? Words.count(skills.size(), "skill")
                                : Words.listed(skills, SKILLS_SHOWN),
                change.kind() == PackageChange.Kind.REMOVED
                        ? ""
                        : Capabilities.describe(Capabilities.of(locked), CAPABILITIES_SHOWN));
    }

    /** As in "1.0.0 -> 1.1.0", or the one version if it stays. */
    static String versions(Optional<LockedPackage> before, LockedPackage after) {
        String now = PluginPin.label(
                after.release(), before.stream().map(LockedPackage::release).toList());
        return before.map(old -> PluginPin.label(old.release(), List.of(after.release())))
                .filter(old -> !old.equals(now))
                .map(old -> old + " -> " + now)
                .orElse(now);
    }
}
