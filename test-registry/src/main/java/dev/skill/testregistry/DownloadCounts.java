package dev.skill.testregistry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Tarball downloads by package and day. They are saved at most once a second, and when the registry closes. */
final class DownloadCounts {
    private static final Map<String, Integer> PERIODS =
            Map.of("last-day", 1, "last-week", 7, "last-month", 30, "last-year", 365);

    private final Path file;
    private final Clock clock;
    private final Map<String, NavigableMap<String, Long>> counts = new TreeMap<>();
    private long savedAt;
    private boolean unsaved;

    DownloadCounts(Path file, Clock clock) {
        this.file = file;
        this.clock = clock;
        Json.readIfExists(file)
                .ifPresent(stored -> stored.fields()
                        .forEach((name, days) -> days.fields()
                                .forEach((day, count) -> daysOf(name).put(day, count.integer(0)))));
    }

    synchronized void count(String name) {
        daysOf(name).merge(today().toString(), 1L, Long::sum);
        unsaved = true;
        if (clock.millis() - savedAt > 1000) {
            save();
        }
    }

    /** Today counts as one of the days. */
    synchronized long inLastDays(String name, int days) {
        return daysOf(name).tailMap(today().minusDays(days).toString(), false).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    ObjectNode point(String name, String period) {
        Integer days = PERIODS.get(period);
        if (days == null) {
            throw new Refusal(
                    400, "the period is one of " + Words.quoted(new TreeSet<>(PERIODS.keySet()), PERIODS.size()));
        }
        return Json.object()
                .put("downloads", inLastDays(name, days))
                .put("start", today().minusDays(days - 1L).toString())
                .put("end", today().toString())
                .put("package", name);
    }

    synchronized void save() {
        if (unsaved) {
            ObjectNode json = Json.object();
            counts.forEach((name, days) ->
                    days.forEach((day, count) -> json.withObjectProperty(name).put(day, count)));
            AtomicFiles.writeUnflushed(file, Json.compact(json));
            unsaved = false;
            savedAt = clock.millis();
        }
    }

    private NavigableMap<String, Long> daysOf(String name) {
        return counts.computeIfAbsent(name, key -> new TreeMap<>());
    }

    private LocalDate today() {
        return LocalDate.now(clock);
    }
}
