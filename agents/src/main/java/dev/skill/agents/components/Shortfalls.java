package dev.skill.agents.components;

import dev.skill.core.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** What agents cannot take. Each statement is made once, with the names to which it applies. */
final class Shortfalls {
    private static final int MOST_NAMES = 3;

    private final Map<String, SortedSet<String>> names = new LinkedHashMap<>();

    void add(String statement, String name) {
        names.computeIfAbsent(statement, absent -> new TreeSet<>()).add(name);
    }

    List<String> sentences() {
        return names.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + Words.quoted(entry.getValue(), MOST_NAMES))
                .toList();
    }
}
