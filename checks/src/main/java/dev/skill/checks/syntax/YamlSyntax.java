package dev.skill.checks.syntax;

import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.core.json.Yaml;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;

/** Reads events and builds nothing, so any tag and any number of documents will do, and aliases cost nothing. */
final class YamlSyntax {
    /** As for JSON. The parser takes time for each level at each token. */
    private static final int MOST_DEPTH = 1000;

    private final String name;
    private final List<Diagnostic> found = new ArrayList<>();
    private final Deque<Open> open = new ArrayDeque<>();
    private final Set<Anchor> anchors = new HashSet<>();

    /** A collection that has not ended yet. */
    private static final class Open {
        final Set<String> keys = new HashSet<>();
        final boolean mapping;
        int nodes;

        Open(boolean mapping) {
            this.mapping = mapping;
        }
    }

    private YamlSyntax(String name) {
        this.name = name;
    }

    static List<Diagnostic> check(String text, String name) {
        // A Helm or Jinja template is YAML only once it is rendered.
        if (("/" + name).contains("/templates/") && (text.contains("{{") || text.contains("{%"))) {
            return List.of();
        }
        YamlSyntax syntax = new YamlSyntax(name);
        try {
            Parser parser = Yaml.events(text);
            while (parser.hasNext() && syntax.open.size() <= MOST_DEPTH) {
                syntax.accept(parser.next());
            }
        } catch (MarkedYamlEngineException e) {
            syntax.report(e.getProblemMark(), e.getProblem());
        } catch (YamlEngineException | IllegalArgumentException e) {
            syntax.report(Optional.empty(), String.valueOf(e.getMessage()));
        }
        return syntax.found;
    }

    private void accept(Event event) {
        if (event instanceof NodeEvent node) {
            note(node);
        }
        switch (event.getEventId()) {
            case MappingStart, SequenceStart -> open.push(new Open(event.getEventId() == Event.ID.MappingStart));
            case MappingEnd, SequenceEnd -> open.pop();
            case DocumentEnd -> anchors.clear();
            default -> {}
        }
        if (open.size() > MOST_DEPTH) {
            report(event.getStartMark(), "values are nested more than " + MOST_DEPTH + " deep");
        }
    }

    private void note(NodeEvent node) {
        if (!(node instanceof AliasEvent alias)) {
            node.getAnchor().ifPresent(anchors::add);
        } else if (!anchors.contains(alias.getAlias())) {
            report(node.getStartMark(), "the alias `" + alias.getAlias() + "` has no anchor");
        }
        Open parent = open.peek();
        if (parent != null
                && parent.nodes++ % 2 == 0
                && parent.mapping
                && node instanceof ScalarEvent key
                && !key.getValue().equals("<<")
                && !parent.keys.add(key.getValue())) {
            report(node.getStartMark(), "the key `" + key.getValue() + "` is repeated");
        }
    }

    private void report(Optional<Mark> mark, String message) {
        int line = mark.map(at -> at.getLine() + 1).orElse(1);
        int column = mark.map(at -> at.getColumn() + 1).orElse(0);
        found.add(new Diagnostic(Syntax.TOOL, "yaml", DiagnosticLevel.ERROR, name, line, column, message));
    }
}
