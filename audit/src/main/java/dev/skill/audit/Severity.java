package dev.skill.audit;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How much a finding matters, least first. */
public enum Severity {
    INFO,
    LOW,
    MEDIUM,
    HIGH,
    CRITICAL;

    /** Reads a name in any case; {@code moderate} is npm's word for medium. */
    public static Optional<Severity> parse(String text) {
        String name = text.equalsIgnoreCase("moderate") ? "medium" : text;
        return Stream.of(values())
                .filter(severity -> severity.name().equalsIgnoreCase(name))
                .findFirst();
    }

    public boolean isAtLeast(Severity other) {
        return compareTo(other) >= 0;
    }

    /** One step up. */
    public Severity worse() {
        return switch (this) {
            case INFO -> LOW;
            case LOW -> MEDIUM;
            case MEDIUM -> HIGH;
            case HIGH, CRITICAL -> CRITICAL;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
