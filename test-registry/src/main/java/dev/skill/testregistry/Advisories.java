package dev.skill.testregistry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import java.nio.file.Path;
import java.util.List;

/** Security advisories, in a file that has the shape of the bulk answer. It is read for each request, so it can be edited by hand. */
final class Advisories {
    private static final List<String> SEVERITIES = List.of("info", "low", "moderate", "high", "critical");

    private final Path file;

    Advisories(Path file) {
        this.file = file;
        read();
    }

    synchronized void add(String name, String vulnerableVersions, String severity, String title, String baseUrl) {
        ObjectNode all = StoredPackage.objectOf(read());
        int id = 1
                + all.valueStream()
                        .flatMap(JsonNode::valueStream)
                        .mapToInt(known -> known.path("id").asInt())
                        .max()
                        .orElse(0);
        ObjectNode advisory = all.withArrayProperty(name)
                .addObject()
                .put("id", id)
                .put("url", baseUrl + name)
                .put("title", title)
                .put("severity", severity)
                .put("vulnerable_versions", vulnerableVersions);
        check(new JsonValue(advisory, "the advisory"));
        AtomicFiles.write(file, Json.pretty(all));
    }

    /** The advisories that affect any of the versions, which the request lists by package. */
    ObjectNode affecting(JsonValue request) {
        JsonValue all;
        try {
            all = read();
        } catch (SkillException e) {
            throw new Refusal(500, e.getMessage());
        }
        ObjectNode found = Json.object();
        request.fields().forEach((name, listed) -> {
            List<Version> versions = listed.strings().stream()
                    .flatMap(text -> Version.loose(text).stream())
                    .toList();
            for (JsonValue advisory : all.get(name).items()) {
                if (versions.stream().anyMatch(range(advisory)::spans)) {
                    found.withArrayProperty(name).add(advisory.node());
                }
            }
        });
        return found;
    }

    private JsonValue read() {
        JsonValue all = Json.readIfExists(file).orElseGet(() -> new JsonValue(Json.object(), file.toString()));
        all.fields().values().forEach(listed -> listed.items().forEach(Advisories::check));
        return all;
    }

    private static void check(JsonValue advisory) {
        range(advisory);
        advisory.get("id").scalar();
        advisory.get("title").string();
        if (!SEVERITIES.contains(advisory.get("severity").string())) {
            throw advisory.get("severity").invalid("must be one of " + Words.quoted(SEVERITIES, SEVERITIES.size()));
        }
    }

    private static VersionRange range(JsonValue advisory) {
        return advisory.get("vulnerable_versions").as(VersionRange::parse);
    }
}
