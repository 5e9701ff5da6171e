package dev.skill.checks.declared;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How to read what a tool prints.
 *
 * @param patterns for {@link Kind#PATTERNS}
 * @param checked for a tool that chooses its own files: finds each {@code file} that it read
 * @param rules if present, diagnostics of other rules are dropped
 * @param stopsAt the rules of the errors after which the tool looks no further
 * @param missing output that means that something is not installed
 */
public record OutputFormat(
        Kind kind,
        List<Line> patterns,
        Optional<Pattern> checked,
        Optional<Pattern> rules,
        Optional<Pattern> stopsAt,
        Optional<Pattern> missing) {
    /** The formats that can be read. */
    public enum Kind {
        PATTERNS,
        SARIF,
        GITHUB,
        BIOME_TYPES,
        ESLINT,
        OXLINT,
        SVELTE_CHECK,
        RUFF,
        PYLINT,
        PYRIGHT,
        SHELLCHECK,
        HADOLINT,
        GO_VET,
        CARGO,
        JEST,
        JUNIT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * A pattern of which each match is a diagnostic.
     *
     * @param fields what stands in for a group of the same name; {@code ${group}} in it is that group's text
     */
    public record Line(Pattern pattern, Map<String, String> fields) {}
}
