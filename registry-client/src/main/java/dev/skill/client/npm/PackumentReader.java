package dev.skill.client.npm;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a packument as it streams, holding only the fields that we use. Most of a large one is readmes and scripts. */
final class PackumentReader {
    private static final Set<String> KEPT = Set.of(
            "name",
            "version",
            "dist",
            "deprecated",
            "keywords",
            "skill",
            "description",
            "license",
            "homepage",
            "dependencies",
            "optionalDependencies",
            "peerDependencies",
            "peerDependenciesMeta");

    private final PackageName name;
    private final JsonFactory factory;
    private final Map<Version, JsonNode> versions = new HashMap<>();
    private JsonNode tags = Json.object();
    private JsonNode times = Json.object();

    private PackumentReader(PackageName name, Limits limits) {
        this.name = name;
        this.factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth((int) Math.min(limits.of(Limit.NESTING), 1000))
                        .build())
                .build();
    }

    static Packument read(PackageName name, InputStream body, URI location, Limits limits) throws IOException {
        try {
            return new PackumentReader(name, limits).read(body);
        } catch (JsonProcessingException | java.io.CharConversionException e) {
            throw SkillException.environment(
                            "bad-response", "`" + location + "` did not answer with a package's metadata")
                    .hint("check that the address is an npm registry's")
                    .causedBy(e);
        }
    }

    private Packument read(InputStream body) throws IOException {
        try (JsonParser parser = factory.createParser(body)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new com.fasterxml.jackson.core.JsonParseException(parser, "not an object");
            }
            for (String field = nextField(parser); field != null; field = nextField(parser)) {
                switch (field) {
                    case "dist-tags" -> tags = value(parser);
                    case "time" -> times = value(parser);
                    case "versions" -> readVersions(parser);
                    default -> parser.skipChildren();
                }
            }
        }
        NavigableMap<Version, PublishedVersion> published = new TreeMap<>();
        versions.forEach((version, json) -> published.put(
                version,
                new PublishedVersion(name, version, new PackageJson(json), time(times.path(version.toString())))));
        SortedMap<String, Version> named = new TreeMap<>();
        tags.properties()
                .forEach(tag -> Version.strict(tag.getValue().asText())
                        .filter(published::containsKey)
                        .ifPresent(version -> named.put(tag.getKey(), version)));
        return new Packument(name, named, published);
    }

    static Optional<Instant> time(JsonNode text) {
        try {
            return text.isTextual()
                    ? Optional.of(OffsetDateTime.parse(text.textValue()).toInstant())
                    : Optional.empty();
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private void readVersions(JsonParser parser) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            parser.skipChildren();
            return;
        }
        for (String key = nextField(parser); key != null; key = nextField(parser)) {
            Optional<Version> version = Version.strict(key);
            if (version.isPresent() && parser.isExpectedStartObjectToken()) {
                versions.put(version.get(), object(parser, KEPT::contains));
            } else {
                parser.skipChildren();
            }
        }
    }

    private static ObjectNode object(JsonParser parser, Predicate<String> kept) throws IOException {
        ObjectNode object = Json.object();
        for (String field = nextField(parser); field != null; field = nextField(parser)) {
            if (kept.test(field)) {
                object.set(field, value(parser));
            } else {
                parser.skipChildren();
            }
        }
        return object;
    }

    private static JsonNode value(JsonParser parser) throws IOException {
        if (parser.isExpectedStartArrayToken()) {
            ArrayNode array = Json.array();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(value(parser));
            }
            return array;
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(parser, field -> true);
            case VALUE_STRING -> TextNode.valueOf(parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> BooleanNode.valueOf(parser.getBooleanValue());
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.INT
                        ? JsonNodeFactory.instance.numberNode(parser.getIntValue())
                        : NullNode.instance;
            default -> NullNode.instance;
        };
    }

    /** The next member's name, with the parser on its value; null at the object's end. */
    private static @Nullable String nextField(JsonParser parser) throws IOException {
        String field = parser.nextFieldName();
        if (field != null) {
            parser.nextToken();
        }
        return field;
    }
}
