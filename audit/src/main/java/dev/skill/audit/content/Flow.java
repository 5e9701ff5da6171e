package dev.skill.audit.content;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.MatchResult;

/** Follows a value through the few statements after the one that made it, by the names that it is assigned to. */
final class Flow {
    private static final Phrase ASSIGNED = new Phrase("(?:^|[ ;({$\"'])([a-z_]\\w{0,40}+) ?:?=(?![=>])");
    private static final Phrase BOUND = new Phrase("\\bas ([a-z_]\\w{0,40}):");
    private static final Phrase STATEMENT = new Phrase("[^\\n;&]++(?:&(?!&)[^\\n;&]*+){0,20}");
    private static final int MOST_NAMES = 8;

    private Flow() {}

    /** The statements after an index of the passage, in lowercase. */
    static List<Text> statementsAfter(Passage passage, int index) {
        Text rest = passage.text()
                .with(passage.text().after(index) + "\n" + passage.following().lowercase());
        return rest.findAll(STATEMENT).stream()
                .map(statement -> rest.with(statement.group().strip()))
                .toList();
    }

    /** Whether the value made at the index is named in a later statement, at a place that {@code isSink} accepts. Without a {@code sign} of such a place nearby, no statement is read. */
    static boolean reaches(Passage passage, int index, Phrase sign, BiPredicate<Text, Integer> isSink) {
        List<MatchResult> assigned = passage.text().before(index).findAll(ASSIGNED);
        Optional<MatchResult> first = assigned.isEmpty()
                ? passage.text().after(index).find(BOUND)
                : Optional.of(assigned.get(assigned.size() - 1));
        if (first.isEmpty()
                || !(passage.text().has(sign) || passage.following().lowercase().has(sign))) {
            return false;
        }
        Set<String> names = new LinkedHashSet<>(List.of(first.get().group(1)));
        for (Text statement : statementsAfter(passage, index)) {
            for (String name : List.copyOf(names)) {
                int at = statement.indexOfWord(name);
                if (at >= 0 && isSink.test(statement, at)) {
                    return true;
                }
                if (at >= 0 && names.size() < MOST_NAMES) {
                    statement.before(at).find(ASSIGNED).ifPresent(next -> names.add(next.group(1)));
                }
            }
        }
        return false;
    }
}
