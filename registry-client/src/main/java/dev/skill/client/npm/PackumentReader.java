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
import dev.skill.client.npm.PublishedVersion.Dist;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a packument as it streams, holding only the fields that we use. Most of a large one is readmes and scripts. */
final class PackumentReader {
    private static final Set<String> KEPT = Set.of(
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

    /** How registries write a time. The JDK's general parser takes many times as long, and there is one for each version. */
    private static final Pattern USUAL_TIME =
            Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d)T(\\d\\d):(\\d\\d):(\\d\\d)\\.(\\d{3})Z");

    private record Listed(PackageJson metadata, Dist dist) {}

    private final JsonFactory factory;

    /** Packages have most of their version numbers in common, and semver4j is slow to parse one. */
    private final Map<String, Optional<Version>> numbers = new ConcurrentHashMap<>();

    PackumentReader(Limits limits) {
        this.factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth((int) Math.min(limits.of(Limit.NESTING), 1000))
                        .build())
                .build();
    }

    Packument read(PackageName name, InputStream body, URI location) throws IOException {
        try (JsonParser parser = factory.createParser(body)) {
            return read(name, parser);
        } catch (JsonProcessingException | java.io.CharConversionException e) {
            throw SkillException.environment(
                            "bad-response", "`" + location + "` did not answer with a package's metadata")
                    .hint("check that the address is an npm registry's")
                    .causedBy(e);
        }
    }

    private Packument read(PackageName name, JsonParser parser) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new com.fasterxml.jackson.core.JsonParseException(parser, "not an object");
        }
        Map<Version, Listed> versions = new HashMap<>();
        JsonNode tags = Json.object();
        JsonNode times = Json.object();
        for (String field = nextField(parser); field != null; field = nextField(parser)) {
            switch (field) {
                case "dist-tags" -> tags = value(parser);
                case "time" -> times = value(parser);
                case "versions" -> readVersions(parser, versions);
                default -> parser.skipChildren();
            }
        }
        NavigableMap<Version, PublishedVersion> published = new TreeMap<>();
        for (Map.Entry<Version, Listed> entry : versions.entrySet()) {
            Version version = entry.getKey();
            published.put(
                    version,
                    new PublishedVersion(
                            name,
                            version,
                            entry.getValue().metadata(),
                            entry.getValue().dist(),
                            time(times.path(version.toString()))));
        }
        SortedMap<String, Version> named = new TreeMap<>();
        tags.properties()
                .forEach(tag -> version(tag.getValue().asText())
                        .filter(published::containsKey)
                        .ifPresent(version -> named.put(tag.getKey(), version)));
        return new Packument(name, named, published);
    }

    static Optional<Instant> time(JsonNode text) {
        if (!text.isTextual()) {
            return Optional.empty();
        }
        Matcher usual = USUAL_TIME.matcher(text.textValue());
        try {
            if (!usual.matches()) {
                return Optional.of(OffsetDateTime.parse(text.textValue()).toInstant());
            }
            int[] parts = new int[usual.groupCount()];
            Arrays.setAll(parts, i -> Integer.parseInt(usual.group(i + 1)));
            return Optional.of(
                    LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], parts[6] * 1_000_000)
                            .toInstant(ZoneOffset.UTC));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private Optional<Version> version(String text) {
        return numbers.computeIfAbsent(text, Version::strict);
    }

    private void readVersions(JsonParser parser, Map<Version, Listed> versions) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            parser.skipChildren();
            return;
        }
        PackageJson previous = new PackageJson(Json.object());
        for (String key = nextField(parser); key != null; key = nextField(parser)) {
            Optional<Version> version = version(key);
            if (version.isPresent() && parser.isExpectedStartObjectToken()) {
                ObjectNode fields = object(parser, KEPT::contains);
                Dist dist = Dist.of(fields.path("dist"));
                fields.remove("dist");
                // The rest seldom changes from one version to the next, and is then held once.
                previous = previous.node().equals(fields) ? previous : new PackageJson(fields);
                versions.put(version.get(), new Listed(previous, dist));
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
