package dev.skill.cli.graph;

import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Printable;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.graph.Edge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A graph as Graphviz or Mermaid source. Nodes are numbered, so text from a package appears only within quoted labels.
 *
 * @param project its name, if it is a node
 */
record Diagram(Optional<String> project, List<LockedPackage> packages, List<Edge> edges) {
    private static final String PROJECT = "project";

    List<String> dot() {
        List<String> lines = new ArrayList<>(List.of("digraph skills {", "  rankdir=LR;", "  node [shape=box];"));
        Map<PackageName, String> ids = ids();
        project.ifPresent(name -> lines.add("  " + PROJECT + " [label=\"" + dotText(name) + "\", style=bold];"));
        packages.forEach(locked -> lines.add(
                "  " + ids.get(locked.name()) + " [label=\"" + label(locked, Diagram::dotText, "\\n") + "\"];"));
        edges.forEach(edge -> lines.add("  " + from(edge, ids) + " -> "
                + ids.get(edge.to().name()) + " [label=\"" + dotText(Labels.spec(edge) + Labels.notes(edge))
                + (edge.optional() ? "\", style=dashed];" : "\"];")));
        lines.add("}");
        return lines;
    }

    List<String> mermaid() {
        List<String> lines = new ArrayList<>(List.of("flowchart LR"));
        Map<PackageName, String> ids = ids();
        project.ifPresent(name -> lines.add("  " + PROJECT + "([\"" + mermaidText(name) + "\"])"));
        packages.forEach(locked ->
                lines.add("  " + ids.get(locked.name()) + "[\"" + label(locked, Diagram::mermaidText, "<br>") + "\"]"));
        edges.forEach(edge -> lines.add("  " + from(edge, ids) + (edge.optional() ? " -.->" : " -->") + "|\""
                + mermaidText(Labels.spec(edge) + Labels.notes(edge)) + "\"| "
                + ids.get(edge.to().name())));
        return lines;
    }

    private Map<PackageName, String> ids() {
        Map<PackageName, String> ids = new HashMap<>();
        packages.forEach(locked -> ids.put(locked.name(), "p" + (ids.size() + 1)));
        return ids;
    }

    private static String from(Edge edge, Map<PackageName, String> ids) {
        return edge.from().map(locked -> ids.get(locked.name())).orElse(PROJECT);
    }

    private static String label(LockedPackage locked, UnaryOperator<String> escape, String lineBreak) {
        return escape.apply(Labels.title(locked))
                + (locked.skills().isEmpty() ? "" : lineBreak + escape.apply(Labels.skills(locked)));
    }

    /** Graphviz reads both backslash escapes and HTML entities in a label. */
    private static String dotText(String text) {
        return Printable.line(text).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
    }

    /** Mermaid reads HTML and Markdown in a label, so all but the plainest characters are written by number. */
    private static String mermaidText(String text) {
        return Printable.line(text)
                .codePoints()
                .mapToObj(c -> Character.isLetterOrDigit(c) || " .,/^()-".indexOf(c) >= 0
                        ? Character.toString(c)
                        : "#" + c + ";")
                .collect(Collectors.joining());
    }
}
