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
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import dev.skill.operations.install.Outcome;
import dev.skill.operations.install.PackageChange;
import dev.skill.operations.plugin.InstalledParts;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells what an install changed. */
public record InstallReport(Output output, Supplier<Duration> elapsed) implements Consumer<Outcome> {
    private static final String MARGIN = "   ";
    private static final int SKILLS_SHOWN = 3;
    private static final int CAPABILITIES_SHOWN = 2;

    @Override
    public void accept(Outcome outcome) {
        Project project = outcome.project();
        long millis = elapsed.get().toMillis();
        List<PackageChange> changes = PackageChange.of(outcome);
        Lock after = outcome.proposal().after();
        if (output.wantsJson()) {
            output.json(outcome.toJson());
        }
        output.status("Resolved " + Words.count(after.packages().size(), "package") + " in " + millis / 1000 + "."
                + millis % 1000 / 100 + "s");
        printChanges(changes, outcome.dryRun());
        after.skills().values().stream()
                .filter(skill -> !ofDocument(skill).isEmpty()
                        && outcome.changes().written().contains(skill.name().text()))
                .forEach(skill -> output.status(
                        outcome.dryRun() ? "Would repair" : "Repaired",
                        " the SKILL.md of `" + skill.name() + "`: " + Words.listed(ofDocument(skill), 3)));
        if (!changes.isEmpty()) {
            SkillNotes.of(outcome).forEach(output::status);
        }
        outcome.changes()
                .backups()
                .forEach((from, to) -> output.message(
                        "Saved a backup of `" + project.display(from) + "` in `" + project.display(to) + "`"));
        output.status(summary(outcome, changes));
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
        for (int i = 0; i < changes.size(); i++) {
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
        String skills = (plugins == 0 ? "" : Words.count(plugins, "plugin") + " and ")
                + Words.count(outcome.proposal().after().skills().size(), "skill");
        int gone = outcome.proposal().before().plugins().size() - plugins;
        if (gone > 0 && changes.stream().allMatch(change -> change.kind() == PackageChange.Kind.REMOVED)) {
            return "Removed " + Words.count(gone, "plugin") + " and "
                    + Words.count(outcome.changes().deleted().size(), "skill");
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
        String now = after.release().label();
        return before.map(old -> old.release().label())
                .filter(old -> !old.equals(now))
                .map(old -> old + " -> " + now)
                .orElse(now);
    }
}
