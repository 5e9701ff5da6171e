package dev.skill.client.search;

import dev.skill.core.SkillException;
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

/**
 * The answers of several providers, asked at once.
 *
 * @param hits those named exactly as the query first, then by provider
 * @param failures why each provider that gave no answer did not
 */
public record Search(List<SearchResult> hits, Map<Provider, String> failures) {
    /** A provider that has not answered within {@code patience} is left behind, so that it holds up no other. */
    public static Search run(
            List<Provider> providers, String query, Function<Provider, List<SearchResult>> ask, Duration patience) {
        Map<Provider, FutureTask<List<SearchResult>>> answers = new EnumMap<>(Provider.class);
        for (Provider provider : providers) {
            FutureTask<List<SearchResult>> answer = new FutureTask<>(() -> ask.apply(provider));
            Thread thread = new Thread(answer, "skill-search");
            thread.setDaemon(true);
            thread.start();
            answers.put(provider, answer);
        }
        long deadline = System.nanoTime() + patience.toNanos();
        List<SearchResult> hits = new ArrayList<>();
        Map<Provider, String> failures = new EnumMap<>(Provider.class);
        answers.forEach((provider, answer) -> {
            try {
                hits.addAll(answer.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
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
}
