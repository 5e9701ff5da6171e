package dev.skill.resolver;

import static dev.skill.core.text.Message.command;

import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Manifest;
import dev.skill.resolver.Incompatibility.Fact;
import dev.skill.resolver.Incompatibility.Gone;
import dev.skill.resolver.Incompatibility.Needs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what a proof of failure turns on, and what the user can do about it. A fix is named only if it was tried and solved. */
final class FailureReport {
    private static final int MOST_TRIALS = 3;
    private static final Selector ANY = new Selector.InRange(VersionRange.ANY);

    /** Two requests for one package that no release meets at once. */
    private record Clash(Needs one, Needs other) {
        boolean isOfOrigins() {
            return !one.spec().origin().equals(other.spec().origin());
        }
    }

    private final Problem problem;
    private final Lookups lookups;
    private final List<Fact> facts;
    private final List<Needs> needs;

    private final Map<Dependency, List<String>> askers;

    /** {@code askers} are the members of a workspace that have each of the roots. */
    FailureReport(Problem problem, Lookups lookups, List<Fact> facts, Map<Dependency, List<String>> askers) {
        this.askers = askers;
        this.problem = problem;
        this.lookups = lookups;
        this.facts = facts;
        this.needs = factsOf(Needs.class).toList();
    }

    private <T extends Fact> Stream<T> factsOf(Class<T> kind) {
        return facts.stream().filter(kind::isInstance).map(kind::cast);
    }

    SkillException toError() {
        if (facts.size() == 1
                && facts.get(0) instanceof Needs only
                && only.offer().absence() != null) {
            // The project's own entry leads nowhere, and nobody can say so better than its source.
            return askers.isEmpty()
                    ? only.offer().absence()
                    : only.offer().absence().detail(askerOf(only) + " needs it");
        }
        return clash().map(this::ofClash)
                .or(() -> needs.stream()
                        .filter(need -> need.offer().releases().isEmpty())
                        .findFirst()
                        .map(this::ofMissing))
                .or(() -> factsOf(Gone.class).findFirst().map(this::ofGone))
                .orElseGet(this::ofTangle);
    }

    private Optional<Clash> clash() {
        Map<Node, List<Needs>> earlier = new HashMap<>();
        for (Needs need : needs) {
            if (need.offer().releases().isEmpty()) {
                continue;
            }
            List<Needs> rivals = earlier.computeIfAbsent(need.target(), key -> new ArrayList<>());
            for (Needs rival : rivals) {
                if ((need.depender() == null || !Objects.equals(rival.depender(), need.depender()))
                        && !rival.offer().releases().meets(need.offer().releases())) {
                    return Optional.of(new Clash(rival, need));
                }
            }
            rivals.add(need);
        }
        return Optional.empty();
    }

    private SkillException ofClash(Clash clash) {
        Node node = clash.one().target();
        SkillException error = error(
                clash.isOfOrigins()
                        ? "`" + node.name() + "` is wanted from two different sources"
                        : "no version of `" + node.name() + "` suits every package that needs it",
                node);
        error.detail("and a project has only one `" + node.name() + "`");
        if (!clash.isOfOrigins()) {
            otherVersionOfARoot().ifPresent(error::hint);
        }
        return error.hint(override(node));
    }

    private SkillException ofMissing(Needs need) {
        PackageName name = need.target().name();
        SkillException absence = need.offer().absence();
        SkillException error = error(
                absence == null
                        ? "no version of `" + name + "` matches `" + need.spec().inManifestAs(name) + "`"
                        : "`" + name + "` is needed, and cannot be had",
                need.target());
        if (absence == null) {
            versionsOf(need.spec().origin()).ifPresent(versions -> error.hint("`" + name + "` has " + versions));
        } else {
            absence.hints().forEach(error::hint);
        }
        otherVersionOfARoot().ifPresent(error::hint);
        if (problem.overrides().containsKey(name)) {
            return error.hint("change its entry under `overrides` in `" + Manifest.FILE + "`");
        }
        return need.depender() == null
                ? error.hint(
                        "change its entry in `" + Manifest.FILE + "`, or move to the latest with ",
                        command("update --latest " + name))
                : error.hint("name another version or source for it under `overrides` in `" + Manifest.FILE + "`");
    }

    private SkillException ofGone(Gone gone) {
        return error("no release of `" + gone.node().name() + "` that fits can be had", gone.node())
                .hint("ask for another version of it in `" + Manifest.FILE + "`, under `overrides` if it is indirect");
    }

    private SkillException ofTangle() {
        Map<Node, Long> requests =
                needs.stream().collect(Collectors.groupingBy(Needs::target, LinkedHashMap::new, Collectors.counting()));
        Node node = Collections.max(requests.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        SkillException error = error("no choice of versions meets every requirement", node);
        otherVersionOfARoot().ifPresent(error::hint);
        return error.hint(override(node));
    }

    private SkillException error(String message, Node culprit) {
        return SkillException.refused("no-solution", message)
                .withDetails(new Reasons(facts, problem.overrides().keySet(), this::askerOf).lines(culprit));
    }

    private String askerOf(Needs need) {
        List<String> members = askers.entrySet().stream()
                .filter(root -> root.getKey().name().equals(need.target().name())
                        && problem.specOf(root.getKey()).equals(need.spec()))
                .flatMap(root -> root.getValue().stream())
                .toList();
        return members.isEmpty() ? "the project" : (members.size() > 1 ? "each of " : "") + Words.listed(members, 6);
    }

    private Optional<String> otherVersionOfARoot() {
        return needs.stream()
                .filter(need -> need.depender() == null
                        && need.spec().isRegistry()
                        && !problem.overrides().containsKey(need.target().name()))
                .limit(MOST_TRIALS)
                .flatMap(
                        need -> otherVersionOf(need.target().name(), need.spec().origin()).stream())
                .findFirst();
    }

    private Optional<String> otherVersionOf(PackageName name, Origin origin) {
        return attempt(problem.withRoot(name, new Spec(origin, ANY)))
                .map(chosen -> chosen.get(name))
                .map(resolved ->
                        new Spec(origin, Selector.range("^" + resolved.release().version())))
                .map(spec -> "there is a solution with " + entry(name, spec) + " in `" + Manifest.FILE + "`");
    }

    /** The project's own spec is tried first, and then the one that allows the newest release. */
    private String override(Node node) {
        return needs.stream()
                .filter(need ->
                        need.target().equals(node) && !need.offer().releases().isEmpty())
                .sorted(Comparator.comparing((Needs need) -> need.depender() == null)
                        .thenComparing(FailureReport::newestAllowed)
                        .reversed())
                .map(Needs::spec)
                .distinct()
                .limit(MOST_TRIALS)
                .filter(spec -> attempt(problem.withOverride(node.name(), spec)).isPresent())
                .findFirst()
                .map(spec -> "to settle it yourself, put " + entry(node.name(), spec) + " under `overrides` in `"
                        + Manifest.FILE + "`")
                .orElse("an entry under `overrides` in `" + Manifest.FILE + "` replaces every request for a package");
    }

    private static Version newestAllowed(Needs need) {
        return need.target().inOrder().stream()
                .filter(need.offer().releases()::has)
                .map(release -> need.target().candidate(release).release().version())
                .reduce(Version.ZERO, (lower, higher) -> higher);
    }

    private static String entry(PackageName name, Spec spec) {
        return "`" + Json.quote(name.text()) + ": " + Json.quote(spec.inManifestAs(name)) + "`";
    }

    /** Here and below, a failure while looking for a hint must not hide the failure that is being explained. */
    private Optional<SortedMap<PackageName, Resolved>> attempt(Problem changed) {
        return SkillException.quietly(() -> Solver.solve(changed, lookups)).flatMap(Solver.Result::chosen);
    }

    private Optional<String> versionsOf(Origin origin) {
        return SkillException.quietly(() -> lookups.candidates(new Spec(origin, ANY)).items().stream()
                        .map(candidate -> candidate.release().version())
                        .sorted(Comparator.reverseOrder())
                        .toList())
                .filter(versions -> !versions.isEmpty())
                .map(versions -> Words.listed(versions, 8));
    }
}
