package dev.skill.agents.components;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A model as another agent names it. Only aliases are ever written in its place, since an id goes out of service. */
final class Models {
    private enum Size {
        LARGE("opus|fable|pro", "opus", "pro", ""),
        SMALL("haiku|flash-lite|fast", "haiku", "flash-lite", "fast"),
        MEDIUM("sonnet|flash", "sonnet", "flash", "");

        private final String words;
        private final String claude;
        private final String gemini;
        private final String cursor;

        Size(String words, String claude, String gemini, String cursor) {
            this.words = words;
            this.claude = claude;
            this.gemini = gemini;
            this.cursor = cursor;
        }
    }

    private Models() {}

    /** Nothing where the agent can only use the session's model. */
    static Optional<String> in(Dialect dialect, String model) {
        if (model.matches(ownNames(dialect))) {
            return Optional.of(model);
        }
        String lower = model.toLowerCase(Locale.ROOT);
        return Stream.of(Size.values())
                .filter(size -> lower.matches(".*\\b(" + size.words + ")\\b.*"))
                .findFirst()
                .map(size -> switch (dialect) {
                    case CLAUDE -> size.claude;
                    case GEMINI -> size.gemini;
                    case CURSOR -> size.cursor;
                    default -> "";
                })
                .filter(alias -> !alias.isEmpty());
    }

    private static String ownNames(Dialect dialect) {
        return switch (dialect) {
            case CODEX -> "gpt-[\\w.-]+";
            case COPILOT -> "gpt-[\\w.-]+|claude-[a-z]+-\\d+\\.\\d+";
            case GEMINI -> "gemini-[\\w.-]+";
            case CURSOR -> "composer-[\\w.-]+";
            case OPENCODE -> "[\\w.-]+/[\\w./:-]+";
            default -> "(opus|sonnet|haiku|fable|claude-[a-z0-9-]+)(\\[1m])?";
        };
    }
}
