package dev.skill.operations.install;

import static java.util.Objects.requireNonNull;

import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.skill.Ties;
import dev.skill.core.text.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;

/** Loads the chosen skills of a package, then the skills that those refer to, and so on. */
final class NeededSkills {
    private static final int NAMES_SHOWN = 6;

    private final ChosenSkills chosen;
    private final BiFunction<ChosenSkills.Offer, Map<String, SkillName>, Skill> loader;
    private final NavigableMap<String, SkillException> skipped = new ConcurrentSkipListMap<>();

    /** {@code loader} is also given the skills that can be installed beside the one to load. */
    NeededSkills(ChosenSkills chosen, BiFunction<ChosenSkills.Offer, Map<String, SkillName>, Skill> loader) {
        this.chosen = chosen;
        this.loader = loader;
    }

    List<Skill> load() {
        Map<String, Skill> loaded = new HashMap<>();
        for (List<String> missing = missing(loaded); !missing.isEmpty(); missing = missing(loaded)) {
            Map<String, SkillName> neighbours = new HashMap<>();
            chosen.offers().forEach((path, offer) -> neighbours.put(path, offer.name()));
            neighbours.keySet().removeAll(skipped.keySet());
            Parallel.map(missing, path -> attempt(path, neighbours))
                    .forEach(skill -> skill.ifPresent(found -> loaded.put(found.path(), found)));
            // What counted on an unusable skill is loaded again, and then carries the files that it wanted.
            loaded.values()
                    .removeIf(skill -> skill.ties().needs().keySet().stream().anyMatch(skipped::containsKey));
        }
        Map<String, SortedSet<SkillName>> neededBy = new TreeMap<>();
        for (Skill skill : loaded.values()) {
            skill.ties().needs().keySet().stream()
                    .filter(path -> !chosen.wanted().contains(path))
                    .forEach(path -> neededBy.computeIfAbsent(path, key -> new TreeSet<>())
                            .add(skill.name()));
        }
        return loaded.values().stream()
                .map(skill -> skill.with(new Ties(
                        skill.repairs().contains(Repair.REFERENCES)
                                ? skill.ties().needs()
                                : Ties.NONE.needs(),
                        skill.ties().lacks(),
                        neededBy.getOrDefault(skill.path(), Ties.NONE.neededBy()))))
                .sorted(Comparator.comparing(Skill::name))
                .toList();
    }

    /** Why each skill that is left out could not be loaded. */
    List<SkillException> problems() {
        return List.copyOf(skipped.values());
    }

    /** Says which of the loaded skills refer to one that the user left out. */
    Optional<String> gaps(List<Skill> skills) {
        List<Skill> lacking =
                skills.stream().filter(skill -> !skill.ties().lacks().isEmpty()).toList();
        if (lacking.isEmpty()) {
            return Optional.empty();
        }
        SortedSet<SkillName> absent = new TreeSet<>();
        lacking.forEach(skill -> skill.ties()
                .lacks()
                .forEach(path -> absent.add(requireNonNull(chosen.leftOut().get(path)))));
        return Optional.of(
                "the parts of " + Words.quoted(lacking.stream().map(Skill::name).toList(), NAMES_SHOWN)
                        + " that refer to " + Words.quoted(absent, NAMES_SHOWN) + " will not work, since "
                        + (absent.size() == 1 ? "that is" : "those are") + " left out");
    }

    private List<String> missing(Map<String, Skill> loaded) {
        SortedSet<String> paths = new TreeSet<>(chosen.wanted());
        loaded.values().forEach(skill -> paths.addAll(skill.ties().needs().keySet()));
        paths.removeAll(loaded.keySet());
        paths.removeAll(skipped.keySet());
        return List.copyOf(paths);
    }

    private Optional<Skill> attempt(String path, Map<String, SkillName> neighbours) {
        try {
            return Optional.of(loader.apply(requireNonNull(chosen.offers().get(path)), neighbours));
        } catch (SkillException e) {
            if (chosen.isNamed(path) || e.kind() != SkillException.Kind.REFUSED) {
                throw e;
            }
            skipped.put(path, path.isEmpty() ? e : e.about("`" + path + "`"));
            return Optional.empty();
        }
    }
}
