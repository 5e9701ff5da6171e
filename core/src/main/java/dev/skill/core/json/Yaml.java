package dev.skill.core.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Reads one YAML document strictly. Every scalar but null stays text, so {@code 1.10} is not {@code 1.1}. */
public final class Yaml {
    /** Aliases can multiply a small document without end. */
    private static final int MOST_ALIASED_NODES = 100_000;

    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final Parser parser;
    private final String document;
    private final Limits limits;
    private final Map<Anchor, Anchored> anchors = new HashMap<>();
    private long nodes;
    private long aliasedNodes;

    private record Anchored(JsonNode node, long size) {}

    private Yaml(String text, String document, Limits limits) {
        this.parser = events(text);
        this.document = document;
        this.limits = limits;
    }

    public static JsonValue parse(String text, String document, Limits limits) {
        Yaml yaml = new Yaml(text, document, limits);
        try {
            return new JsonValue(yaml.readDocument(), document);
        } catch (MarkedYamlEngineException e) {
            throw yaml.invalid(e.getProblemMark(), e.getProblem());
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw yaml.invalid(Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    /** A parser of any number of documents, of any length. */
    public static Parser events(String text) {
        // With the whole text in one buffer, the reader neither splits a surrogate pair nor recopies a long scalar.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        return new ParserImpl(settings, new StreamReader(settings, text));
    }

    private JsonNode readDocument() {
        parser.next();
        if (parser.next().getEventId() == Event.ID.StreamEnd) {
            return MissingNode.getInstance();
        }
        JsonNode root = read(1);
        parser.next();
        Event after = parser.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw invalid(after.getStartMark(), "a second document starts");
        }
        return root;
    }

    private JsonNode read(int depth) {
        Event event = parser.next();
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias());
            if (anchored == null) {
                throw invalid(event.getStartMark(), "the alias `" + alias.getAlias() + "` has no anchor");
            }
            nodes += anchored.size();
            aliasedNodes += anchored.size();
            if (aliasedNodes > MOST_ALIASED_NODES) {
                throw SkillException.refused(
                        "limit",
                        "`" + document + "` is past the limit of " + MOST_ALIASED_NODES
                                + " values repeated by aliases");
            }
            return anchored.node();
        }
        long before = nodes++;
        JsonNode node = event instanceof ScalarEvent scalar
                ? scalar.isPlain() && NULLS.contains(scalar.getValue())
                        ? NullNode.instance
                        : TextNode.valueOf(scalar.getValue())
                : readCollection(event, depth);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor, new Anchored(node, nodes - before)));
        return node;
    }

    private JsonNode readCollection(Event start, int depth) {
        limits.check(Limit.NESTING, depth, document);
        if (start.getEventId() == Event.ID.SequenceStart) {
            ArrayNode array = Json.array();
            while (!parser.checkEvent(Event.ID.SequenceEnd)) {
                array.add(read(depth + 1));
            }
            parser.next();
            return array;
        }
        ObjectNode object = Json.object();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Optional<Mark> mark = parser.peekEvent().getStartMark();
            JsonNode key = read(depth + 1);
            if (key.isContainerNode()) {
                throw invalid(mark, "a key is not text");
            }
            if (object.has(key.asText())) {
                throw new SyntaxError(lineOf(mark), "the key `" + key.asText() + "` is repeated", true)
                        .refusal(document, "YAML");
            }
            object.set(key.asText(), read(depth + 1));
        }
        parser.next();
        return object;
    }

    private SkillException invalid(Optional<Mark> mark, String cause) {
        return new SyntaxError(lineOf(mark), cause, false).refusal(document, "YAML");
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(at -> at.getLine() + 1).orElse(0);
    }
}
