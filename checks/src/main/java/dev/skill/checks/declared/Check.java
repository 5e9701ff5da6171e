package dev.skill.checks.declared;

import dev.skill.core.spec.PackageName;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A job that one of several tools does for each file.
 *
 * @param optional whether a file that no tool is configured for goes unmentioned
 * @param baseline whether the project's baseline can accept its diagnostics
 * @param settings numbers that a project may change, with their defaults
 */
public record Check(
        PackageName owner,
        String name,
        Phase phase,
        boolean optional,
        boolean baseline,
        Map<String, Long> settings,
        List<Tool> alternatives) {
    /** {@code PACKAGE:NAME}. */
    public String id() {
        return owner + ":" + name;
    }

    /** By its id or its package's name; a first-party one may leave out its scope. */
    public boolean isCalled(String word) {
        return Stream.of(id(), owner.text()).anyMatch(full -> full.equals(word) || full.equals("@builtin/" + word));
    }

    /** Whether one of the words calls this check, or that tool of it. */
    public boolean isNamedIn(List<String> words, Tool tool) {
        return words.contains(tool.name()) || words.stream().anyMatch(this::isCalled);
    }

    public boolean covers(String file) {
        return alternatives.stream().anyMatch(tool -> tool.scope().covers(file));
    }
}
