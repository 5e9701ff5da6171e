package dev.skill.testregistry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import java.time.Clock;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds the packages that match every word: best by name, then by keyword, then by description. */
final class SearchRoute {
    private static final int USUAL_SIZE = 20;
    private static final int LARGEST_SIZE = 250;

    private record Hit(StoredPackage stored, int score) {}

    private final ReadRoutes reading;
    private final DownloadCounts downloads;
    private final Clock clock;

    SearchRoute(ReadRoutes reading, DownloadCounts downloads, Clock clock) {
        this.reading = reading;
        this.downloads = downloads;
        this.clock = clock;
    }

    Response answer(Call call) {
        String[] words =
                call.query("text").orElse("").toLowerCase(Locale.ROOT).strip().split("\\s+");
        List<Hit> hits = reading.allVisible(call).stream()
                .map(stored -> new Hit(stored, score(stored, words)))
                .filter(hit -> hit.score() > 0)
                .sorted(Comparator.comparingInt((Hit hit) -> -hit.score())
                        .thenComparing(hit -> hit.stored().name()))
                .toList();
        ObjectNode json = Json.object();
        ArrayNode objects = json.putArray("objects");
        hits.stream()
                .skip(number(call, "from", 0))
                .limit(Math.min(number(call, "size", USUAL_SIZE), LARGEST_SIZE))
                .forEach(hit -> objects.add(describe(hit)));
        return Response.json(
                200, json.put("total", hits.size()).put("time", clock.instant().toString()));
    }

    private static int number(Call call, String name, int ifAbsent) {
        String text = call.query(name).orElse(Integer.toString(ifAbsent));
        if (!text.matches("[0-9]{1,9}")) {
            throw new Refusal(400, "`" + name + "` must be a whole number");
        }
        return Integer.parseInt(text);
    }

    private static int score(StoredPackage stored, String[] words) {
        IntSummaryStatistics scores =
                Stream.of(words).mapToInt(word -> scoreOfWord(stored, word)).summaryStatistics();
        return scores.getMin() == 0 ? 0 : (int) scores.getSum();
    }

    private static int scoreOfWord(StoredPackage stored, String word) {
        ObjectNode latest = stored.metadata(stored.latest());
        List<String> keywords = keywords(latest).stream()
                .map(keyword -> keyword.toLowerCase(Locale.ROOT))
                .toList();
        String value = word.substring(word.indexOf(':') + 1);
        if (word.startsWith("keywords:")) {
            return Stream.of(value.split(",")).anyMatch(all -> keywords.containsAll(List.of(all.split("\\+")))) ? 1 : 0;
        }
        if (word.startsWith("maintainer:")) {
            return stored.owners().contains(value) ? 1 : 0;
        }
        if (word.startsWith("scope:")) {
            return stored.name().startsWith("@" + value.replace("@", "") + "/") ? 1 : 0;
        }
        if (stored.name().equals(word) || stored.name().endsWith("/" + word)) {
            return 8;
        }
        if (stored.name().contains(word)) {
            return 4;
        }
        if (keywords.contains(word)) {
            return 2;
        }
        return latest.path("description").asText().toLowerCase(Locale.ROOT).contains(word) ? 1 : 0;
    }

    private static List<String> keywords(ObjectNode metadata) {
        return metadata.path("keywords").valueStream().map(JsonNode::asText).toList();
    }

    private ObjectNode describe(Hit hit) {
        StoredPackage stored = hit.stored();
        ObjectNode latest = stored.metadata(stored.latest());
        ObjectNode summary = Packuments.copyOf(latest).retain("name", "version", "description", "license");
        summary.put("date", stored.times().get(stored.latest())).set("keywords", Json.strings(keywords(latest)));
        summary.putObject("publisher")
                .put("username", latest.path("_npmUser").path("name").asText());
        summary.set("maintainers", Packuments.people(stored, "username"));
        summary.putObject("links");
        ObjectNode result = Json.object().put("searchScore", hit.score());
        result.putObject("score").put("final", hit.score());
        result.putObject("downloads")
                .put("weekly", downloads.inLastDays(stored.name(), 7))
                .put("monthly", downloads.inLastDays(stored.name(), 30));
        return result.set("package", summary);
    }
}
