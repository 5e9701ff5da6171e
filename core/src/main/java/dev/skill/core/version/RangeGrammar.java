package dev.skill.core.version;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.semver4j.Semver;
import org.semver4j.processor.Processor;
import org.semver4j.processor.TildeProcessor;
import org.semver4j.processor.XRangeProcessor;

/** npm's range syntax: alternatives, each a list of terms that must all hold. */
final class RangeGrammar {
    private static final int LONGEST = 4096;
    private static final String PART = "(\\d{1,15}|[xX*])";
    private static final Pattern TERM = Pattern.compile(
            "(~>?|\\^|[<>]=?|)=?v?" + PART + "(?:\\." + PART + "(?:\\." + PART + Version.SUFFIX + ")?)?");
    private static final Pattern SPACE_AFTER_OPERATOR = Pattern.compile("([<>=~^])\\s+");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern OR = Pattern.compile("\\|\\|");

    private RangeGrammar() {}

    static Optional<List<List<MatchResult>>> parse(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        List<List<MatchResult>> alternatives = new ArrayList<>();
        for (String alternative : OR.split(text, -1)) {
            String[] terms = SPACES.split(
                    SPACE_AFTER_OPERATOR.matcher(alternative.strip()).replaceAll("$1"));
            if (terms.length == 3 && terms[1].equals("-")) {
                terms = new String[] {">=" + terms[0], "<=" + terms[2]};
            }
            List<MatchResult> read = new ArrayList<>();
            for (String term : terms) {
                Matcher parts = TERM.matcher(term.isEmpty() ? "*" : term);
                if (!parts.matches()) {
                    return Optional.empty();
                }
                read.add(parts.toMatchResult());
            }
            alternatives.add(read);
        }
        return Optional.of(alternatives);
    }

    static List<Bound> bounds(List<MatchResult> terms) {
        return terms.stream().flatMap(term -> bounds(term).stream()).toList();
    }

    private static List<Bound> bounds(MatchResult term) {
        String operator = term.group(1);
        long[] numbers = new long[3];
        int given = 0;
        while (given < 3
                && term.group(given + 2) != null
                && Character.isDigit(term.group(given + 2).charAt(0))) {
            numbers[given] = Long.parseLong(term.group(given + 2));
            given++;
        }
        Version floor = Version.of(numbers, given == 3 ? term.group(5) : null, null);
        if (given == 0) {
            return operator.equals("<") || operator.equals(">")
                    ? List.of(new Bound(Version.of(numbers, "0", null), false, false))
                    : List.of();
        }
        if (operator.equals("^")) {
            int kept = Math.min(given - 1, numbers[0] > 0 ? 0 : numbers[1] > 0 ? 1 : 2);
            long[] end = new long[3];
            end[kept] = numbers[kept] + 1;
            return List.of(new Bound(floor, true, true), new Bound(Version.of(end, "0", null), false, false));
        }
        if (given < 3 || operator.startsWith("~")) {
            return expanded(operator, floor, given);
        }
        return operator.isEmpty()
                ? List.of(new Bound(floor, true, true), new Bound(floor, false, true))
                : List.of(new Bound(floor, operator.startsWith(">"), operator.endsWith("=")));
    }

    /** A tilde, or a version of which only the first {@code given} numbers were written. */
    private static List<Bound> expanded(String operator, Version floor, int given) {
        Processor processor = operator.startsWith("~") ? new TildeProcessor() : new XRangeProcessor();
        Semver start = floor.narrowed();
        String term = operator
                + start.getMajor()
                + (given > 1 ? "." + start.getMinor() : "")
                + (given > 2 ? "." + start.getPatch() : "");
        List<Bound> bounds = new ArrayList<>();
        for (String comparator : requireNonNull(processor.process(term, false)).split(" ")) {
            boolean lower = comparator.startsWith(">=");
            // An upper end lies below all of its prereleases too.
            Version end = floor.widened(comparator.substring(lower ? 2 : 1), lower ? null : "0");
            bounds.add(new Bound(lower && given == 3 ? floor : end, lower, lower));
        }
        return bounds;
    }
}
