package dev.skill.cli.project;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.audit.InstallGate;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.agent.Agent;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.installer.Outcome;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Tells what an install changed. */
record InstallReport(Outcome outcome, Project project, boolean dryRun) {
    private static final int SKILLS_SHOWN = 3;

    private enum Kind {
        ADDED("+"),
        UPDATED("~"),
        REMOVED("-"),
        RESTORED("=");

        private final String mark;

        Kind(String mark) {
            this.mark = mark;
        }
    }

    private record Change(Kind kind, LockedPackage locked, Optional<Release> previous) {}

    void print(Output output, Duration elapsed) {
        List<Change> changes = changes();
        Lock after = outcome.proposal().after();
        if (output.wantsJson()) {
            output.json(json(changes));
        }
        output.status("Resolved " + Words.count(after.packages().size(), "package") + " in " + elapsed.toMillis() / 1000
                + "." + elapsed.toMillis() % 1000 / 100 + "s");
        List<String> rows = Table.align(changes.stream().map(this::row).toList());
        for (int i = 0; i < changes.size(); i++) {
            Kind kind = changes.get(i).kind();
            Object[] parts = {
                " ",
                kind == Kind.REMOVED
                        ? Styled.red(kind.mark)
                        : kind == Kind.UPDATED ? Styled.yellow(kind.mark) : Styled.green(kind.mark),
                " " + rows.get(i)
            };
            if (dryRun && !output.wantsJson()) {
                output.line(parts);
            } else {
                output.status(parts);
            }
        }
        after.skills().values().stream()
                .filter(skill -> !skill.repairs().isEmpty()
                        && outcome.written().contains(skill.name().text()))
                .forEach(skill -> output.status(
                        dryRun ? "Would repair" : "Repaired",
                        " the SKILL.md of `" + skill.name() + "`: " + Words.listed(skill.repairs(), 3)));
        outcome.backups()
                .forEach((from, to) -> output.message(
                        "Saved a backup of `" + project.display(from) + "` in `" + project.display(to) + "`"));
        output.status(summary(changes));
    }

    private String summary(List<Change> changes) {
        boolean idle = changes.isEmpty()
                && outcome.written().isEmpty()
                && outcome.deleted().isEmpty()
                && outcome.agentEntries() == 0;
        if (dryRun) {
            return idle ? "Nothing would change" : "Dry run: nothing was changed";
        }
        String skills = Words.count(outcome.proposal().after().skills().size(), "skill");
        String agents = outcome.agents().isEmpty()
                ? ""
                : " for "
                        + Words.listed(
                                outcome.agents().stream()
                                        .map(Agent::displayName)
                                        .toList(),
                                6);
        if (idle) {
            return "Up to date: " + skills + agents;
        }
        if (outcome.written().isEmpty() && !outcome.deleted().isEmpty()) {
            return "Removed " + Words.count(outcome.deleted().size(), "skill");
        }
        return (outcome.copies() ? "Copied " : "Linked ") + skills + agents;
    }

    private List<Change> changes() {
        Lock before = outcome.proposal().before();
        Lock after = outcome.proposal().after();
        List<Change> changes = new ArrayList<>();
        for (LockedPackage now : after.packages().values()) {
            Optional<LockedPackage> old = before.get(now.name());
            if (old.isEmpty()) {
                changes.add(new Change(Kind.ADDED, now, Optional.empty()));
            } else if (!old.get().release().equals(now.release())
                    || !old.get().skills().equals(now.skills())) {
                changes.add(new Change(Kind.UPDATED, now, old.map(LockedPackage::release)));
            } else if (now.skills().keySet().stream()
                    .anyMatch(skill -> outcome.written().contains(skill.text()))) {
                changes.add(new Change(Kind.RESTORED, now, Optional.empty()));
            }
        }
        before.packages().values().stream()
                .filter(old -> after.get(old.name()).isEmpty())
                .forEach(old -> changes.add(new Change(Kind.REMOVED, old, Optional.empty())));
        return changes;
    }

    private List<String> row(Change change) {
        LockedPackage locked = change.locked();
        String now = locked.release().label();
        String from = change.previous()
                .map(Release::label)
                .filter(label -> !label.equals(now))
                .map(label -> label + " -> ")
                .orElse("");
        Set<SkillName> skills = locked.skills().keySet();
        return List.of(
                locked.name() + " " + from + now,
                skills.size() > SKILLS_SHOWN ? Words.count(skills.size(), "skill") : Words.listed(skills, SKILLS_SHOWN),
                change.kind() == Kind.REMOVED ? "" : InstallGate.describeCapabilities(locked));
    }

    private ObjectNode json(List<Change> changes) {
        ObjectNode json = Json.object().put("dryRun", dryRun);
        ArrayNode items = json.putArray("changes");
        for (Change change : changes) {
            ObjectNode item = items.addObject()
                    .put("change", change.kind().name().toLowerCase(Locale.ROOT))
                    .put("name", change.locked().name().text())
                    .put("version", change.locked().release().version().toString());
            change.previous()
                    .ifPresent(previous ->
                            item.put("previousVersion", previous.version().toString()));
            item.set("skills", Json.strings(change.locked().skills().keySet()));
        }
        json.set(
                "packages",
                ListCommand.packages(
                        outcome.proposal().manifest(), outcome.proposal().after()));
        json.set("agents", Json.strings(outcome.agents()));
        ArrayNode backups = json.putArray("backups");
        outcome.backups()
                .forEach((from, to) ->
                        backups.addObject().put("path", project.display(from)).put("backup", project.display(to)));
        return json;
    }
}
