package dev.skill.audit.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;

/** A short text that charges a {@link Budget} for every character that a pattern reads. */
final class Text implements CharSequence {
    private final String value;
    private final Budget budget;

    Text(String value, Budget budget) {
        budget.spend(value.length() + 1L);
        this.value = value;
        this.budget = budget;
    }

    boolean has(Phrase phrase) {
        return find(phrase).isPresent();
    }

    Optional<MatchResult> find(Phrase phrase) {
        if (!phrase.mayMatch(value)) {
            return Optional.empty();
        }
        Matcher matcher = phrase.matcher(this);
        return matcher.find() ? Optional.of(matcher) : Optional.empty();
    }

    List<MatchResult> findAll(Phrase phrase) {
        if (!phrase.mayMatch(value)) {
            return List.of();
        }
        List<MatchResult> all = new ArrayList<>();
        for (Matcher matcher = phrase.matcher(this); matcher.find(); ) {
            all.add(matcher.toMatchResult());
        }
        return all;
    }

    boolean contains(String part) {
        return value.contains(part);
    }

    /** Where the name first stands as a whole word, or -1. */
    int indexOfWord(String name) {
        budget.spend(value.length());
        for (int at = value.indexOf(name); at >= 0; at = value.indexOf(name, at + name.length())) {
            if (!isWordAt(at - 1) && !isWordAt(at + name.length())) {
                return at;
            }
        }
        return -1;
    }

    Text before(int end) {
        return with(value.substring(0, end));
    }

    Text after(int start) {
        return with(value.substring(start));
    }

    /** Another text on the same budget. */
    Text with(String other) {
        return new Text(other, budget);
    }

    /** ASCII alone is folded, so every index stays. */
    Text lowercase() {
        char[] chars = value.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] >= 'A' && chars[i] <= 'Z') {
                chars[i] = (char) (chars[i] | 0x20);
            }
        }
        return with(new String(chars));
    }

    private boolean isWordAt(int index) {
        return index >= 0
                && index < value.length()
                && (Character.isLetterOrDigit(value.charAt(index)) || value.charAt(index) == '_');
    }

    @Override
    public int length() {
        return value.length();
    }

    @Override
    public char charAt(int index) {
        budget.spend(1);
        return value.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return value.substring(start, end);
    }

    @Override
    public String toString() {
        return value;
    }
}
