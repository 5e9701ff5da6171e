package dev.skill.cli.graph;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.graph.Edge;
import dev.skill.resolver.graph.LockGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tree",
        description = {"Show what depends on what, with each package's skills."},
        footer = {"skill tree", "skill tree @acme/deploy --depth 1", "skill tree --format dot | dot -Tsvg > skills.svg"
        })
public final class TreeCommand implements SkillCommand {
    enum Format {
        TEXT,
        DOT,
        MERMAID
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "Start from this package, or from the one with this skill.")
    @Nullable
    String name;

    @Option(names = "--depth", paramLabel = "N", description = "Go at most N dependencies deep.")
    int depth = Integer.MAX_VALUE;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), dot for Graphviz, or mermaid.")
    Format format = Format.TEXT;

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        if (depth < 0) {
            throw SkillException.usage("`--depth` cannot be negative");
        }
        if (output.wantsJson() && format != Format.TEXT) {
            throw SkillException.usage("give `--json` or `--format`, not both");
        }
        LockedProject locked = LockedProject.read(session);
        LockGraph graph = locked.graph();
        Optional<LockedPackage> top = Optional.ofNullable(name).map(locked.lock()::named);
        List<Edge> first =
                depth == 0 ? List.of() : top.map(graph::dependenciesOf).orElse(graph.roots());
        if (!output.wantsJson() && format == Format.TEXT) {
            output.line(top.map(Labels::parts)
                    .orElse(List.of(Styled.bold(locked.projectName())))
                    .toArray());
            new Outline(edge -> Optional.of(edge.to()), graph::dependenciesOf, TreeCommand::label)
                    .print(top, first, depth, output);
            return true;
        }
        Diagram diagram = diagram(locked.projectName(), graph, top, first);
        if (output.wantsJson()) {
            output.json(json(diagram, top.map(start -> start.name().text()).orElse(locked.projectName()), first));
        } else {
            (format == Format.DOT ? diagram.dot() : diagram.mermaid()).forEach(output::line);
        }
        return true;
    }

    private static List<Object> label(Edge edge) {
        List<Object> parts = new ArrayList<>(Labels.parts(edge.to()));
        parts.add(Labels.notes(edge));
        return parts;
    }

    private Diagram diagram(String projectName, LockGraph graph, Optional<LockedPackage> top, List<Edge> first) {
        List<LockedPackage> packages = top.isPresent()
                ? graph.reachedFrom(List.of(top.get()), depth)
                : graph.reachedFrom(first.stream().map(Edge::to).toList(), depth - 1);
        Set<PackageName> shown = packages.stream().map(LockedPackage::name).collect(Collectors.toSet());
        List<Edge> edges = new ArrayList<>(top.isPresent() ? List.of() : first);
        packages.forEach(each -> graph.dependenciesOf(each).stream()
                .filter(edge -> shown.contains(edge.to().name()))
                .forEach(edges::add));
        return new Diagram(top.isPresent() ? Optional.empty() : Optional.of(projectName), packages, edges);
    }

    /** Flat, since the graph may have cycles. */
    private static ObjectNode json(Diagram diagram, String name, List<Edge> first) {
        ObjectNode json = Json.object().put("name", name);
        ArrayNode direct = json.putArray("dependencies");
        first.forEach(edge -> direct.add(Labels.json(edge, edge.to().name())));
        ArrayNode packages = json.putArray("packages");
        Map<PackageName, ArrayNode> lists = new HashMap<>();
        for (LockedPackage locked : diagram.packages()) {
            ObjectNode item = Labels.json(locked);
            lists.put(locked.name(), item.putArray("dependencies"));
            packages.add(item);
        }
        diagram.edges()
                .forEach(edge -> edge.from()
                        .map(from -> lists.get(from.name()))
                        .ifPresent(list -> list.add(Labels.json(edge, edge.to().name()))));
        return json;
    }
}
