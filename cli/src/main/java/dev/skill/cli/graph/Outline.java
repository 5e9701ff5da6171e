package dev.skill.cli.graph;

import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.graph.Edge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Draws edges as an indented tree, in either direction. What is below a package is drawn once.
 *
 * @param farEnd the package that an edge leads to; empty for the project
 * @param onward the edges that go on from a package
 */
record Outline(
        Function<Edge, Optional<LockedPackage>> farEnd,
        Function<LockedPackage, List<Edge>> onward,
        Function<Edge, List<Object>> label) {

    private record Row(Edge edge, String indent, boolean last, List<PackageName> above) {}

    /** Draws the edges that go out from {@code top}, which is empty for the project, to the given depth. */
    void print(Optional<LockedPackage> top, List<Edge> edges, int depth, Output output) {
        List<PackageName> start = top.stream().map(LockedPackage::name).toList();
        Map<PackageName, Integer> drawnAt = new HashMap<>();
        Deque<Row> rows = new ArrayDeque<>();
        push(rows, depth > 0 ? edges : List.of(), "", start);
        while (!rows.isEmpty()) {
            Row row = rows.pop();
            List<Object> parts = new ArrayList<>(List.of(Styled.dim(row.indent() + (row.last() ? "└── " : "├── "))));
            parts.addAll(label.apply(row.edge()));
            LockedPackage end = farEnd.apply(row.edge()).orElse(null);
            int level = row.above().size() - start.size() + 1;
            if (end != null && row.above().contains(end.name())) {
                parts.add(Styled.yellow(" (cycle)"));
            } else if (end != null && level < depth && !onward.apply(end).isEmpty()) {
                // Under a limit, a package that was cut short deeper down is drawn again where there is more room.
                Integer earlier = drawnAt.get(end.name());
                if (earlier != null && (depth == Integer.MAX_VALUE || earlier <= level)) {
                    parts.add(Styled.dim(" (see above)"));
                } else {
                    drawnAt.put(end.name(), level);
                    push(
                            rows,
                            onward.apply(end),
                            row.indent() + (row.last() ? "    " : "│   "),
                            Stream.concat(row.above().stream(), Stream.of(end.name()))
                                    .toList());
                }
            }
            output.line(parts.toArray());
        }
    }

    private static void push(Deque<Row> rows, List<Edge> edges, String indent, List<PackageName> above) {
        for (int i = edges.size() - 1; i >= 0; i--) {
            rows.push(new Row(edges.get(i), indent, i == edges.size() - 1, above));
        }
    }
}
