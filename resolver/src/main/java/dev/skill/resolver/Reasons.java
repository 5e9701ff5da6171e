package dev.skill.resolver;

import static java.util.Objects.requireNonNull;

import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.resolver.Incompatibility.Fact;
import dev.skill.resolver.Incompatibility.Gone;
import dev.skill.resolver.Incompatibility.Needs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words the facts of a proof as chains that lead from the project to the trouble. */
final class Reasons {
    private static final int MOST_LINES = 12;
    private static final int MOST_SPECS = 3;

    /** All that one depender's releases ask of one package. With no depender it is the project. */
    private record Link(@Nullable Node depender, Node target) {}

    private record Line(Node about, String text) {}

    private final Set<PackageName> overridden;
    private final Map<Link, List<Needs>> links = new LinkedHashMap<>();
    private final List<Gone> gone = new ArrayList<>();

    private final Function<Needs, String> asker;

    /** {@code asker} says whose request it is, where it is no package's. */
    Reasons(List<Fact> facts, Set<PackageName> overridden, Function<Needs, String> asker) {
        this.asker = asker;
        this.overridden = overridden;
        for (Fact fact : facts) {
            if (fact instanceof Needs need) {
                links.computeIfAbsent(new Link(need.depender(), need.target()), key -> new ArrayList<>())
                        .add(need);
            } else if (fact instanceof Gone release) {
                gone.add(release);
            }
        }
    }

    /** Where there are too many, those about the culprit stay, and then the first. */
    List<String> lines(Node culprit) {
        List<Line> lines = new ArrayList<>();
        for (Link link : depthFirst()) {
            describe(link).forEach(text -> lines.add(new Line(link.target(), text)));
        }
        gone.forEach(release -> lines.add(new Line(
                release.node(),
                releases(release.node(), Choices.of(release.release())) + " is gone: "
                        + release.reason().getMessage())));
        Set<Line> shown = lines.stream()
                .sorted(Comparator.comparing(line -> !line.about().equals(culprit)))
                .limit(MOST_LINES)
                .collect(Collectors.toSet());
        List<String> texts = new ArrayList<>(
                lines.stream().filter(shown::contains).map(Line::text).toList());
        if (texts.size() < lines.size()) {
            texts.add("(" + Words.count(lines.size() - texts.size(), "more reason") + " not shown)");
        }
        return texts;
    }

    private Set<Link> depthFirst() {
        Map<Optional<Node>, List<Link>> byDepender = links.keySet().stream()
                .sorted(Comparator.comparing((Link link) -> link.target().name())
                        .reversed())
                .collect(Collectors.groupingBy(link -> Optional.ofNullable(link.depender())));
        Set<Link> ordered = new LinkedHashSet<>();
        Deque<Link> stack = new ArrayDeque<>(byDepender.getOrDefault(Optional.<Node>empty(), List.of()));
        while (!stack.isEmpty()) {
            Link link = stack.removeLast();
            if (ordered.add(link)) {
                stack.addAll(byDepender.getOrDefault(Optional.of(link.target()), List.of()));
            }
        }
        return ordered;
    }

    private List<String> describe(Link link) {
        Map<String, Choices> byRequest = new LinkedHashMap<>();
        requireNonNull(links.get(link)).forEach(need -> byRequest.merge(request(need), need.from(), Choices::or));
        Node depender = link.depender();
        if (depender == null) {
            return requireNonNull(links.get(link)).stream()
                    .map(need -> asker.apply(need) + " " + request(need))
                    .distinct()
                    .toList();
        }
        List<Integer> order = depender.inOrder();
        List<Map.Entry<String, Choices>> newestFirst = byRequest.entrySet().stream()
                .sorted(Comparator.comparingLong(request -> -order.stream()
                        .takeWhile(release -> !request.getValue().has(release))
                        .count()))
                .toList();
        int inFull = newestFirst.size() > MOST_SPECS ? MOST_SPECS - 1 : newestFirst.size();
        List<String> lines = new ArrayList<>();
        newestFirst
                .subList(0, inFull)
                .forEach(request -> lines.add(releases(depender, request.getValue()) + " " + request.getKey()));
        newestFirst.stream()
                .skip(inFull)
                .map(Map.Entry::getValue)
                .reduce(Choices::or)
                .ifPresent(others -> lines.add(releases(depender, others) + " needs other versions of `"
                        + link.target().name() + "`, which fail too"));
        return lines;
    }

    private String request(Needs need) {
        PackageName name = need.target().name();
        String wanted = "`" + name + "` " + (need.spec().isRegistry() ? "" : "from ")
                + need.spec().inManifestAs(name);
        String request = (need.optional() ? "works only with " : "needs ")
                + wanted
                + (overridden.contains(name) ? " (by `overrides`)" : "");
        if (!need.offer().releases().isEmpty()) {
            return request;
        }
        SkillException absence = need.offer().absence();
        return request + (absence == null ? ", which no version matches" : ", but " + absence.getMessage());
    }

    /** As in "`a` 1.0.0 to 1.4.0 or 2.1.0", where a run leaves out none of the releases that have come up. */
    private static String releases(Node node, Choices choices) {
        List<Integer> order = node.inOrder();
        List<String> runs = new ArrayList<>();
        int start = 0;
        while (start < order.size()) {
            int end = start;
            while (end < order.size() && choices.has(order.get(end))) {
                end++;
            }
            if (end > start) {
                runs.add(label(node, order.get(start))
                        + (end - start == 1 ? "" : " to " + label(node, order.get(end - 1))));
            }
            start = end + 1;
        }
        return "`" + node.name() + "` " + Words.listed(runs, 4);
    }

    private static String label(Node node, int release) {
        return node.candidate(release).release().label();
    }
}
