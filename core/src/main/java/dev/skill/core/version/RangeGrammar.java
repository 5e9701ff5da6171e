package dev.skill.core.version;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns npm's range syntax into alternatives, each a list of bounds that must all hold. */
final class RangeGrammar {
    private static final int LONGEST = 4096;
    private static final String PART = "(\\d{1,15}|[xX*])";
    private static final Pattern TERM = Pattern.compile(
            "(~>?|\\^|[<>]=?|)=?v?" + PART + "(?:\\." + PART + "(?:\\." + PART + Version.SUFFIX + ")?)?");
    private static final Pattern SPACE_AFTER_OPERATOR = Pattern.compile("([<>=~^])\\s+");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern OR = Pattern.compile("\\|\\|");

    private RangeGrammar() {}

    static Optional<List<List<Bound>>> parse(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        List<List<Bound>> alternatives = new ArrayList<>();
        for (String alternative : OR.split(text, -1)) {
            String[] terms = SPACES.split(
                    SPACE_AFTER_OPERATOR.matcher(alternative.strip()).replaceAll("$1"));
            if (terms.length == 3 && terms[1].equals("-")) {
                terms = new String[] {">=" + terms[0], "<=" + terms[2]};
            }
            List<Bound> bounds = new ArrayList<>();
            for (String term : terms) {
                Matcher parts = TERM.matcher(term.isEmpty() ? "*" : term);
                if (!parts.matches()) {
                    return Optional.empty();
                }
                bounds.addAll(bounds(parts.group(1), Partial.of(parts)));
            }
            alternatives.add(bounds);
        }
        return Optional.of(alternatives);
    }

    private static List<Bound> bounds(String operator, Partial partial) {
        if (partial.given() == 0) {
            return operator.equals("<") || operator.equals(">") ? List.of(below(Version.ZERO)) : List.of();
        }
        Version floor = partial.floor();
        boolean exact = partial.given() == 3;
        Bound from = new Bound(floor, true, true);
        Bound through = exact ? new Bound(floor, false, true) : below(partial.next(partial.given()));
        return switch (operator) {
            case ">=" -> List.of(from);
            case "<=" -> List.of(through);
            case ">" ->
                List.of(exact ? new Bound(floor, true, false) : new Bound(partial.next(partial.given()), true, true));
            case "<" -> List.of(exact ? new Bound(floor, false, false) : below(floor));
            case "~", "~>" -> List.of(from, below(partial.next(Math.min(partial.given(), 2))));
            case "^" ->
                List.of(
                        from,
                        below(partial.next(
                                Math.min(partial.given(), floor.major() > 0 ? 1 : floor.minor() > 0 ? 2 : 3))));
            default -> List.of(from, through);
        };
    }

    /** Below the version and all of its prereleases. */
    private static Bound below(Version version) {
        return new Bound(Version.of(version.major(), version.minor(), version.patch(), "0", null), false, false);
    }

    /** A version of which only the first {@code given} numbers were written. */
    private record Partial(Version floor, int given) {
        static Partial of(Matcher parts) {
            long[] numbers = new long[3];
            int given = 0;
            while (given < 3
                    && parts.group(given + 2) != null
                    && Character.isDigit(parts.group(given + 2).charAt(0))) {
                numbers[given] = Long.parseLong(parts.group(given + 2));
                given++;
            }
            return new Partial(
                    Version.of(numbers[0], numbers[1], numbers[2], given == 3 ? parts.group(5) : null, null), given);
        }

        /** The first version that differs in the number at this position, counted from 1. */
        Version next(int position) {
            return switch (position) {
                case 1 -> Version.of(floor.major() + 1, 0, 0);
                case 2 -> Version.of(floor.major(), floor.minor() + 1, 0);
                default -> Version.of(floor.major(), floor.minor(), floor.patch() + 1);
            };
        }
    }
}
