package dev.skill.resolver;

import static java.util.Objects.requireNonNull;

import dev.skill.core.SkillException;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Release;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The packages that have come up. It turns what they need into incompatibilities, asking the source no more than it must. */
final class Graph {
    private static final int MOST_AHEAD = 15;

    /** One dependency, however many of the depender's releases have it. */
    private record Edge(@Nullable Node depender, Node target, Spec spec, boolean optional) {}

    private record NodeRelease(Node node, int release) {}

    private final Problem problem;
    private final Lookups lookups;
    private final Propagation deduction;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<PackageName, Node> byName = new HashMap<>();
    private final Map<NodeRelease, List<Dependency>> dependencies = new HashMap<>();
    private final Map<Edge, Choices> dependers = new HashMap<>();
    private final Map<Edge, Incompatibility> stated = new HashMap<>();
    private final Map<Node, List<Edge>> incoming = new HashMap<>();
    private final Set<Node> reached = new HashSet<>();
    private final Map<Node, Set<Integer>> tried = new HashMap<>();

    Graph(Problem problem, Lookups lookups, Propagation deduction) {
        this.problem = problem;
        this.lookups = lookups;
        this.deduction = deduction;
    }

    Node node(int index) {
        return nodes.get(index);
    }

    Node node(PackageName name) {
        return byName.computeIfAbsent(name, key -> {
            Node node = new Node(name, nodes.size(), problem.locksOf(name));
            nodes.add(node);
            return node;
        });
    }

    void addRoots() {
        add(null, Choices.ALL, problem.roots());
    }

    /** Notes that the package is needed, which brings optional dependencies on it into force. False if that adds nothing. */
    boolean reach(Node node) {
        if (!reached.add(node)) {
            return false;
        }
        List<Edge> waiting = edgesTo(node).stream().filter(Edge::optional).toList();
        state(waiting);
        return !waiting.isEmpty();
    }

    /**
     * A package whose best releases failed will likely lose more, and each may cost a round trip. So the second to be tried
     * is asked about with the third, the fourth with the next three, and so on.
     */
    void readAhead(Node node, Choices allowed) {
        Set<Integer> asked = tried.computeIfAbsent(node, key -> new HashSet<>());
        int best = node.best(allowed);
        if (!asked.add(best)) {
            return;
        }
        Choices rest = allowed;
        for (int more = Math.min(asked.size() - 1, MOST_AHEAD); more > 0; more--) {
            rest = rest.and(Choices.of(best).complement());
            if (!rest.meets(node.seen())) {
                return;
            }
            best = node.best(rest);
            Release release = node.candidate(best).release();
            // Only a registry's are cheap enough to fetch in vain.
            if (release.origin() instanceof NpmOrigin && node.lockOf(best).isEmpty() && asked.add(best)) {
                lookups.start(node.name(), release);
            }
        }
    }

    /** Adds what a release needs; false if that was known already. */
    boolean expand(Node node, int release) {
        NodeRelease key = new NodeRelease(node, release);
        if (dependencies.containsKey(key)) {
            return false;
        }
        Lookups.Answer<Dependency> answer = node.lockOf(release)
                .map(lock -> new Lookups.Answer<>(lock.dependencies(), null))
                .orElseGet(() -> lookups.dependencies(
                        node.name(), node.candidate(release).release()));
        dependencies.put(key, answer.items());
        SkillException absence = answer.absence();
        if (absence != null) {
            deduction.add(new Incompatibility(
                    List.of(new Term(node, Choices.of(release))), new Incompatibility.Gone(node, release, absence)));
        }
        add(node, Choices.of(release), answer.items());
        return true;
    }

    Resolved resolved(Node node, int release) {
        return new Resolved(node.candidate(release), requireNonNull(dependencies.get(new NodeRelease(node, release))));
    }

    /** Gives up on the lock's word for these packages, and states every dependency on them again, exactly. */
    void open(List<Node> opening) {
        opening.forEach(Node::open);
        state(opening.stream()
                .flatMap(node -> edgesTo(node).stream())
                .filter(this::isInForce)
                .toList());
    }

    private void add(@Nullable Node depender, Choices releases, List<Dependency> needed) {
        List<Edge> edges = new ArrayList<>();
        for (Dependency dependency : needed) {
            Edge edge = new Edge(depender, node(dependency.name()), problem.specOf(dependency), dependency.optional());
            if (!dependers.containsKey(edge)) {
                edgesTo(edge.target()).add(edge);
            }
            dependers.merge(edge, releases, Choices::or);
            if (isInForce(edge)) {
                edges.add(edge);
            }
        }
        lookups.anticipate(needed);
        state(edges);
    }

    private boolean isInForce(Edge edge) {
        return !edge.optional() || reached.contains(edge.target());
    }

    private void state(List<Edge> edges) {
        for (Edge edge : edges) {
            if (isPermitted(edge) && edge.target().mustAsk(edge.spec())) {
                lookups.start(edge.target().name(), edge.spec());
            }
        }
        for (Edge edge : edges) {
            Incompatibility next = Incompatibility.of(new Incompatibility.Needs(
                    edge.depender(),
                    requireNonNull(dependers.get(edge)),
                    edge.target(),
                    edge.spec(),
                    edge.optional(),
                    offer(edge)));
            Incompatibility former = stated.put(edge, next);
            if (former != null) {
                deduction.retire(former);
            }
            deduction.add(next);
        }
    }

    private Offer offer(Edge edge) {
        return isPermitted(edge)
                ? edge.target().offer(edge.spec(), lookups)
                : new Offer(
                        Choices.NONE,
                        new int[0],
                        SkillException.refused(
                                "reserved-name", "only the project can give a first-party name to another package"));
    }

    private boolean isPermitted(Edge edge) {
        return problem.permits(edge.target().name(), edge.spec());
    }

    private List<Edge> edgesTo(Node node) {
        return incoming.computeIfAbsent(node, key -> new ArrayList<>());
    }
}
