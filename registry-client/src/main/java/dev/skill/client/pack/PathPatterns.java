package dev.skill.client.pack;

import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Patterns in the syntax of {@code .gitignore}. The last that matches decides, and one that starts with {@code !} says no. */
final class PathPatterns {
    private record Rule(List<String> parts, boolean foldersOnly, boolean negated) {}

    private final List<Rule> rules = new ArrayList<>();

    /** With {@code anchored}, a pattern without a slash matches only at the top unless it is negated, as in npm's {@code files}. */
    PathPatterns(List<String> lines, boolean anchored) {
        for (String written : lines) {
            String line = written.stripTrailing();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            boolean negated = line.startsWith("!");
            String pattern = line.substring(negated ? 1 : 0);
            boolean anywhere =
                    (negated || !anchored) && !pattern.replaceFirst("/$", "").contains("/");
            List<String> parts = Stream.of(((anywhere ? "**/" : "") + pattern).split("/"))
                    .filter(part -> !part.isEmpty() && !part.equals("."))
                    .toList();
            rules.add(new Rule(parts, pattern.endsWith("/"), negated));
        }
    }

    /** What the patterns say of this very path; empty if none matches. */
    Optional<Boolean> verdict(String path, BooleanSupplier isFolder) {
        return last(rule -> matches(rule, path) && (!rule.foldersOnly() || isFolder.getAsBoolean()));
    }

    /** What they say of a file, where a pattern for a folder holds for all within it. */
    Optional<Boolean> verdictWithin(String file) {
        return last(rule -> rule.parts().isEmpty()
                || Stream.iterate(file, path -> !path.isEmpty(), TreePaths::parent)
                        .skip(rule.foldersOnly() ? 1 : 0)
                        .anyMatch(path -> matches(rule, path)));
    }

    private Optional<Boolean> last(Predicate<Rule> applies) {
        return rules.stream().filter(applies).reduce((earlier, later) -> later).map(rule -> !rule.negated());
    }

    private static boolean matches(Rule rule, String path) {
        List<String> names = List.of(path.split("/"));
        BitSet reached = new BitSet();
        reached.set(0);
        for (int i = 0; i < rule.parts().size() && !reached.isEmpty(); i++) {
            String part = rule.parts().get(i);
            BitSet next = new BitSet();
            if (part.equals("**")) {
                // At the end it stands for what is in a folder, and not for the folder itself.
                int first = reached.nextSetBit(0) + (i == rule.parts().size() - 1 ? 1 : 0);
                next.set(first, names.size() + 1);
            } else {
                reached.stream()
                        .filter(at -> at < names.size() && matches(part, names.get(at)))
                        .forEach(at -> next.set(at + 1));
            }
            reached = next;
        }
        return reached.get(names.size());
    }

    /** Goes back only to the last star, so no pattern takes more than quadratic time. */
    private static boolean matches(String pattern, String name) {
        int at = 0;
        int star = -1;
        int resume = 0;
        for (int i = 0; i < name.length(); ) {
            int next = at < pattern.length() && pattern.charAt(at) != '*' ? after(pattern, at, name.charAt(i)) : -1;
            if (next >= 0) {
                at = next;
                i++;
            } else if (pattern.startsWith("*", at)) {
                star = ++at;
                resume = i;
            } else if (star >= 0) {
                at = star;
                i = ++resume;
            } else {
                return false;
            }
        }
        return pattern.substring(at).chars().allMatch(c -> c == '*');
    }

    /** Where the pattern goes on if its element at {@code at} matches the character; else -1. */
    private static int after(String pattern, int at, char c) {
        char first = pattern.charAt(at);
        int close = first == '[' ? pattern.indexOf(']', at + 2) : -1;
        if (close > 0) {
            boolean inverted = "!^".indexOf(pattern.charAt(at + 1)) >= 0;
            boolean found = false;
            for (int i = at + (inverted ? 2 : 1); i < close; ) {
                boolean range = i + 2 < close && pattern.charAt(i + 1) == '-';
                found |= c >= pattern.charAt(i) && c <= pattern.charAt(range ? i + 2 : i);
                i += range ? 3 : 1;
            }
            return found != inverted ? close + 1 : -1;
        }
        if (first == '\\' && at + 1 < pattern.length()) {
            return pattern.charAt(at + 1) == c ? at + 2 : -1;
        }
        return first == '?' || first == c ? at + 1 : -1;
    }
}
