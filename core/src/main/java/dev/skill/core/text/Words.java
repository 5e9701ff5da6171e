package dev.skill.core.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The small pieces that messages are made of. */
public final class Words {
    private Words() {}

    /** "1 skill", "3 skills". */
    public static String count(long amount, String noun) {
        return amount + " " + noun + (amount == 1 ? "" : "s");
    }

    /** "`a`, `b`, `c`", cut after {@code most} with the number left out. */
    public static String quoted(Collection<?> items, int most) {
        return listed(items.stream().map(item -> "`" + item + "`").toList(), most);
    }

    /** "a, b, c", cut after {@code most} with the number left out. */
    public static String listed(Collection<?> items, int most) {
        String shown = items.stream().limit(most).map(Object::toString).collect(Collectors.joining(", "));
        return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown;
    }

    /** As {@link #listed(Collection, int)}, of a word for each item. */
    public static <T> String listed(Collection<T> items, Function<T, ?> word, int most) {
        return listed(items.stream().map(word).toList(), most);
    }

    /** As {@link #quoted(Collection, int)}, of a word for each item. */
    public static <T> String quoted(Collection<T> items, Function<T, ?> word, int most) {
        return quoted(items.stream().map(word).toList(), most);
    }

    /** All of them. */
    public static String quoted(Collection<?> items) {
        return quoted(items, items.size());
    }

    /** At most this many of the lines, and then how many are left out. */
    public static List<String> first(List<String> lines, int most) {
        return lines.size() <= most
                ? lines
                : Stream.concat(lines.stream().limit(most), Stream.of("and " + (lines.size() - most) + " more"))
                        .toList();
    }

    /** The text on one line, cut to at most this many characters. */
    public static String shortened(String text, int most) {
        String line = text.strip().replaceAll("\\s+", " ");
        return line.codePointCount(0, line.length()) <= most
                ? line
                : line.substring(0, line.offsetByCodePoints(0, most - 1)) + "…";
    }

    /** One argument of a POSIX shell, in quotes unless it needs none. */
    public static String forShell(String argument) {
        return argument.matches("[\\w@%+:,./-][\\w@%+=:,./#-]*")
                ? argument
                : "'" + argument.replace("'", "'\\''") + "'";
    }

    /** The hint for a word that is none of those {@code known}, if it is close to one. */
    public static Optional<String> didYouMean(String typed, Collection<String> known) {
        return closest(typed, known).map(close -> "did you mean `" + close + "`?");
    }

    /** The known word that a mistyped one most likely meant: a near spelling, or else one that it abbreviates or is a part of. */
    public static Optional<String> closest(String typed, Collection<String> known) {
        String word = typed.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(other -> (word.length() > 2 && other.startsWith(word))
                        || (word.length() > 3 && other.matches(".*[-/]" + Pattern.quote(word)))
                        || isNear(word, other))
                .min(Comparator.comparingInt(other -> distance(word, other)));
    }

    /** Whether one could be a slip of the fingers for the other. What a name's parts have in common does not count. */
    public static boolean isNear(String typed, String other) {
        int shared = typed.lastIndexOf('-') + 1;
        int own = other.startsWith(typed.substring(0, shared)) ? typed.length() - shared : typed.length();
        int allowed = Math.max(1, Math.min(3, own / 3));
        return Math.abs(other.length() - typed.length()) <= allowed && distance(typed, other) <= allowed;
    }

    /** Edit distance, in which swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
