package dev.skill.cli.project;

import dev.skill.agents.Agents;
import dev.skill.core.reference.Carrier;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Namesakes;
import dev.skill.operations.install.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What an install's summary says of skills that came for others, that carry files, or that are one agent's build. */
final class SkillNotes {
    private static final int SHOWN = 4;
    private static final int MANY_FILES = 50;

    private SkillNotes() {}

    static List<String> of(Outcome outcome) {
        Map<SkillName, LockedSkill> before = outcome.proposal().before().skills();
        List<LockedSkill> changed = outcome.proposal().after().skills().values().stream()
                .filter(skill -> !skill.equals(before.get(skill.name())))
                .toList();
        List<String> notes = new ArrayList<>();
        Map<Set<SkillName>, List<SkillName>> needed = changed.stream()
                .filter(skill -> !skill.ties().neededBy().isEmpty())
                .collect(Collectors.groupingBy(
                        skill -> skill.ties().neededBy(),
                        LinkedHashMap::new,
                        Collectors.mapping(LockedSkill::name, Collectors.toList())));
        needed.entrySet().stream()
                .limit(SHOWN)
                .forEach(group -> notes.add(Words.quoted(group.getValue(), SHOWN)
                        + (group.getValue().size() == 1 ? " is" : " are") + " needed by "
                        + Words.quoted(group.getKey(), SHOWN)));
        if (needed.size() > SHOWN) {
            long more =
                    needed.values().stream().skip(SHOWN).mapToInt(List::size).sum();
            notes.add("They need " + Words.count(more, "more skill") + " in turn");
        }
        List<SkillName> repaired = changed.stream()
                .filter(skill -> skill.repairs().contains(Repair.REFERENCES))
                .map(LockedSkill::name)
                .toList();
        if (!repaired.isEmpty()) {
            notes.add((outcome.dryRun() ? "Would repair" : "Repaired") + " references to the rest of the package in "
                    + Words.quoted(repaired, SHOWN));
        }
        heavyCargo(changed).ifPresent(notes::add);
        Map<String, List<SkillName>> builds = new TreeMap<>();
        changed.forEach(skill -> Namesakes.buildFolder(skill.path())
                .ifPresent(folder ->
                        builds.computeIfAbsent(folder, key -> new ArrayList<>()).add(skill.name())));
        builds.forEach((folder, names) -> notes.add("Using the " + (folder.equals(Agents.STORE) ? "neutral " : "")
                + "build in `" + folder + "` for " + Words.quoted(names, SHOWN)));
        return notes;
    }

    private static Optional<String> heavyCargo(List<LockedSkill> skills) {
        List<LockedSkill> carriers = skills.stream()
                .filter(skill -> carried(skill) > 0)
                .sorted(Comparator.comparingInt(skill -> -carried(skill)))
                .toList();
        int all = carriers.stream().mapToInt(SkillNotes::carried).sum();
        if (all < MANY_FILES) {
            return Optional.empty();
        }
        LockedSkill most = carriers.get(0);
        return Optional.of(Words.count(all, "file") + " from the rest of the package are carried in "
                + (carriers.size() == 1
                        ? "`" + most.name() + "/" + Carrier.FOLDER + "`"
                        : Words.count(carriers.size(), "skill") + "; `" + most.name() + "` has the most, "
                                + carried(most)));
    }

    private static int carried(LockedSkill skill) {
        return skill.repairs().contains(Repair.REFERENCES)
                ? skill.fingerprint().within(Carrier.FOLDER).size()
                : 0;
    }
}
