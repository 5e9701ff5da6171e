package dev.skill.audit.policy;

import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Words;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How old a version must be: {@code "7d"}, {@code "12 hours"}, or as in pnpm a number of minutes. */
record ReleaseAge(Duration duration, String written) {
    static ReleaseAge read(JsonValue value) {
        Matcher age = Pattern.compile("(\\d{1,7}) ?(|m|min|minutes?|h|hours?|d|days?|w|weeks?)")
                .matcher(value.scalar().strip().toLowerCase(Locale.ROOT));
        if (!age.matches()) {
            throw value.invalid("is not an age")
                    .hint("write it as `\"7d\"`, `\"12h\"` or `\"2w\"`; a bare number is minutes");
        }
        long amount = Long.parseLong(age.group(1));
        return switch (age.group(2).isEmpty() ? 'm' : age.group(2).charAt(0)) {
            case 'w' -> new ReleaseAge(Duration.ofDays(7 * amount), Words.count(amount, "week"));
            case 'd' -> new ReleaseAge(Duration.ofDays(amount), Words.count(amount, "day"));
            case 'h' -> new ReleaseAge(Duration.ofHours(amount), Words.count(amount, "hour"));
            default -> new ReleaseAge(Duration.ofMinutes(amount), Words.count(amount, "minute"));
        };
    }

    @Override
    public String toString() {
        return written;
    }
}
