package dev.skill.audit.context;

import dev.skill.agents.ListedSkill;
import dev.skill.audit.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Skills whose descriptions are made of mostly the same words, so that an agent can hardly choose between them. */
final class Overlaps {
    /** The share of two descriptions' words that both have. */
    private static final double ALIKE = 0.5;

    private static final int FEWEST_SHARED = 3;
    private static final Pattern WORD = Pattern.compile("\\p{IsHan}{2}|[\\p{L}\\p{N}&&[^\\p{IsHan}]]{2,}+");
    private static final Pattern ENDING = Pattern.compile("(?<=...)(ing|ed|es|s|e)$");
    private static final Set<String> FILLER =
            Set.of(("an and any are as ask asked asks at be by for from if in into is it its of on or "
                            + "should skill that the this to use used user users using wants when whenever with you your")
                    .split(" "));

    private Overlaps() {}

    /** Each skill is reported once, with the earlier one that it is most like. */
    static List<Finding> among(List<ListedSkill> found) {
        Map<String, ListedSkill> byName = new TreeMap<>();
        found.stream().filter(skill -> !skill.isManual()).forEach(skill -> byName.putIfAbsent(skill.name(), skill));
        List<ListedSkill> skills = List.copyOf(byName.values());
        List<Set<String>> words = skills.stream().map(Overlaps::words).toList();
        List<Finding> findings = new ArrayList<>();
        for (int i = 0; i < skills.size(); i++) {
            int closest = -1;
            double best = 0;
            for (int j = 0; j < i; j++) {
                double likeness = likeness(words.get(i), words.get(j));
                if (likeness > best) {
                    closest = j;
                    best = likeness;
                }
            }
            if (best >= ALIKE) {
                findings.add(finding(skills.get(i), skills.get(closest), best));
            }
        }
        return findings;
    }

    private static Finding finding(ListedSkill skill, ListedSkill other, double likeness) {
        long above = skill.text()
                .lines()
                .takeWhile(text -> !text.startsWith("description"))
                .count();
        String message = "the descriptions of `" + skill.name() + "` and `" + other.name() + "` share "
                + Math.round(likeness * 100) + "% of their words";
        return ContextRules.OVERLAP.at(skill.name(), skill.file(), (int) above + 1, message);
    }

    private static double likeness(Set<String> a, Set<String> b) {
        int shared = 0;
        for (String word : a) {
            shared += b.contains(word) ? 1 : 0;
        }
        return shared < FEWEST_SHARED ? 0 : (double) shared / (a.size() + b.size() - shared);
    }

    private static Set<String> words(ListedSkill skill) {
        return WORD.matcher(skill.description().toLowerCase(Locale.ROOT))
                .results()
                .map(word -> word.group())
                .filter(word -> !FILLER.contains(word))
                .map(word -> ENDING.matcher(word).replaceFirst(""))
                .collect(Collectors.toSet());
    }
}
