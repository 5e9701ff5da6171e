package dev.skill.audit.policy;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The licences that are allowed, held against SPDX expressions. Text that is no expression must be listed whole. */
final class AllowedLicenses {
    /** Stands for a package that declares none. */
    static final String UNKNOWN = "unknown";

    private static final int LONGEST_EXPRESSION = 500;

    private final Set<String> allowed;

    AllowedLicenses(List<String> allowed) {
        this.allowed = allowed.stream().map(AllowedLicenses::fold).collect(Collectors.toSet());
    }

    boolean allow(Optional<String> license) {
        String text = fold(license.orElse(UNKNOWN));
        if (allowed.contains(text) || text.length() > LONGEST_EXPRESSION) {
            return allowed.contains(text);
        }
        Deque<String> words = new ArrayDeque<>(
                List.of(text.replace("(", " ( ").replace(")", " ) ").strip().split("\\s+")));
        return either(words) && words.isEmpty();
    }

    private boolean either(Deque<String> words) {
        boolean any = both(words);
        while (take(words, "or")) {
            any |= both(words);
        }
        return any;
    }

    private boolean both(Deque<String> words) {
        boolean all = one(words);
        while (take(words, "and")) {
            all &= one(words);
        }
        return all;
    }

    /** An exception only adds permissions, so it is allowed where its licence is. */
    private boolean one(Deque<String> words) {
        if (take(words, "(")) {
            boolean inner = either(words);
            return take(words, ")") && inner;
        }
        String id = requireNonNullElse(words.poll(), "");
        boolean excepted = take(words, "with") && allowed.contains(id + " with " + words.poll());
        return excepted || allowed.contains(id);
    }

    private static boolean take(Deque<String> words, String word) {
        return word.equals(words.peek()) && words.remove(word);
    }

    private static String fold(String text) {
        return text.strip().toLowerCase(Locale.ROOT);
    }
}
