package dev.skill.client.clawhub;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Reply;
import dev.skill.client.http.Urls;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.ClawHubOrigin;
import dev.skill.core.text.Percent;
import dev.skill.core.version.Version;
import dev.skill.resolver.Source;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The calls of ClawHub's API. */
public final class ClawHub {
    /** The setting that moves it. */
    public static final String KEY = "clawhub";

    private static final String STANDARD = "https://clawhub.ai";
    private static final int PAGE = 200;
    private static final int MOST_PAGES = 100;

    private final Http http;
    private final String base;

    public ClawHub(Http http, String base) {
        this.http = http;
        this.base = Urls.parse(base).toString().replaceFirst("/+$", "") + "/api/v1/";
    }

    /** Where the user's configuration says that it is. */
    public static String address(UserConfig config) {
        return config.get(KEY).orElse(STANDARD);
    }

    public JsonValue search(String query, int limit) {
        return http.json(HttpCall.get(URI.create(
                base + "search?q=" + Percent.encode(query) + "&limit=" + limit + "&nonSuspiciousOnly=true")));
    }

    String base() {
        return base;
    }

    JsonValue skill(ClawHubOrigin origin) {
        return send(origin, "skills/" + origin.slug(), Map.of(), Reply::json);
    }

    /** A short page is not the last one; only a missing cursor says so. */
    JsonNode versions(ClawHubOrigin origin) {
        ArrayNode all = Json.array();
        Map<String, String> query = new TreeMap<>(Map.of("limit", Integer.toString(PAGE)));
        for (int pages = 0; pages < MOST_PAGES; pages++) {
            JsonValue page = send(origin, "skills/" + origin.slug() + "/versions", query, Reply::json);
            page.get("items").items().forEach(item -> all.add(item.node()));
            String cursor = page.get("nextCursor").optionalString().orElse("");
            if (cursor.isEmpty()) {
                return all;
            }
            query.put("cursor", cursor);
        }
        throw SkillException.refused(
                "limit", "`" + origin + "` is past the limit of " + MOST_PAGES + " pages of versions");
    }

    /** The SHA-256 of each file of a version, as far as ClawHub states them. */
    Map<String, String> fileHashes(ClawHubOrigin origin, Version version) {
        Map<String, String> hashes = new TreeMap<>();
        String path = "skills/" + origin.slug() + "/versions/" + Percent.encode(version.toString());
        return http.send(call(origin, path, Map.of()), reply -> {
            if (!reply.isMissing()) {
                for (JsonValue file :
                        reply.successful().json().get("version").get("files").items()) {
                    file.get("sha256")
                            .stringIfAny()
                            .ifPresent(hash -> hashes.put(file.get("path").string(), hash));
                }
            }
            return hashes;
        });
    }

    /** Without a version, the latest. */
    <T> T download(ClawHubOrigin origin, Optional<Version> version, Http.Handler<T> handler) {
        Map<String, String> query = new TreeMap<>(Map.of("slug", origin.slug()));
        version.ifPresent(wanted -> query.put("version", wanted.toString()));
        return send(origin, "download", query, handler);
    }

    private <T> T send(ClawHubOrigin origin, String path, Map<String, String> query, Http.Handler<T> handler) {
        return http.send(call(origin, path, query), reply -> {
            if (reply.status() == 409) {
                throw ambiguous(origin, reply);
            }
            if (reply.isMissing()) {
                String what = origin + (query.containsKey("version") ? "@" + query.get("version") : "");
                throw SkillException.refused(
                        Source.NOT_FOUND,
                        reply.status() == 410
                                ? "`" + what + "` was deleted from ClawHub"
                                : "ClawHub has no `" + what + "`");
            }
            return handler.handle(reply.successful());
        });
    }

    /** The documented name for the owner is {@code ownerHandle}, and other clients have the server read {@code owner}. */
    private HttpCall call(ClawHubOrigin origin, String path, Map<String, String> query) {
        Map<String, String> all = new TreeMap<>(query);
        if (origin.owner() != null) {
            all.put("ownerHandle", origin.owner());
            all.put("owner", origin.owner());
        }
        String text = all.entrySet().stream()
                .map(pair -> pair.getKey() + "=" + Percent.encode(pair.getValue()))
                .collect(Collectors.joining("&"));
        return HttpCall.get(URI.create(base + path + (text.isEmpty() ? "" : "?" + text)));
    }

    private static SkillException ambiguous(ClawHubOrigin origin, Reply reply) {
        List<String> specs = reply.errorJson().map(json -> json.get("matches")).filter(JsonValue::isArray).stream()
                .flatMap(matches -> matches.items().stream())
                .filter(JsonValue::isObject)
                .flatMap(match -> match.get("ownerHandle").stringIfAny().stream())
                .map(owner -> new ClawHubOrigin(owner, origin.slug()).toString())
                .limit(20)
                .toList();
        return SkillException.refused("ambiguous", "several owners on ClawHub have a skill `" + origin.slug() + "`")
                .withDetails(specs)
                .hint("name the one that you mean, as `clawhub:OWNER/" + origin.slug() + "`");
    }
}
