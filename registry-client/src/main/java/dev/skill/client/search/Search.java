package dev.skill.client.search;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.tree.TreePaths;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * The answers of several providers, asked at once.
 *
 * @param hits those named exactly as the query first, then by provider
 * @param failures why each provider that gave no answer did not
 */
public record Search(List<SearchResult> hits, Map<Provider, String> failures) {
    /** A provider that has not answered within {@code patience} is left behind, so that it holds up no other. */
    public static Search run(
            List<Provider> providers,
            String query,
            Function<Provider, List<SearchResult>> ask,
            Duration patience,
            LongSupplier nanoTime) {
        Map<Provider, FutureTask<List<SearchResult>>> answers = new EnumMap<>(Provider.class);
        for (Provider provider : providers) {
            FutureTask<List<SearchResult>> answer = new FutureTask<>(() -> ask.apply(provider));
            Thread thread = new Thread(answer, "skill-search");
            thread.setDaemon(true);
            thread.start();
            answers.put(provider, answer);
        }
        long deadline = nanoTime.getAsLong() + patience.toNanos();
        List<SearchResult> hits = new ArrayList<>();
        Map<Provider, String> failures = new EnumMap<>(Provider.class);
        answers.forEach((provider, answer) -> {
            try {
                hits.addAll(answer.get(deadline - nanoTime.getAsLong(), TimeUnit.NANOSECONDS));
            } catch (TimeoutException e) {
                answer.cancel(true);
                failures.put(provider, "no answer for " + patience.toSeconds() + "s");
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof SkillException failure)) {
                    throw new IllegalStateException(e);
                }
                failures.put(provider, failure.getMessage());
            } catch (InterruptedException e) {
                throw SkillException.interrupted(e);
            }
        });
        hits.sort(Comparator.comparing(hit -> !TreePaths.name(hit.name()).equalsIgnoreCase(query)));
        return new Search(hits, failures);
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object();
        ArrayNode results = json.putArray("results");
        for (SearchResult hit : hits) {
            ObjectNode item = results.addObject()
                    .put("name", hit.name())
                    .put("spec", hit.spec())
                    .put("provider", hit.provider().toString())
                    .put("description", hit.description());
            hit.version().ifPresent(version -> item.put("version", version));
            hit.installs().ifPresent(count -> item.put("installs", count));
        }
        ArrayNode failed = json.putArray("failures");
        failures.forEach((provider, reason) ->
                failed.addObject().put("provider", provider.toString()).put("message", reason));
        return json;
    }
}
