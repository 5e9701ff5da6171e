package dev.skill.client.npm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.cache.DocumentCache;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Urls;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Percent;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPOutputStream;

/** What a registry offers besides packages. Each answer is empty if the registry has no such service. */
public final class RegistryServices {
    private static final int LARGEST_PAGE = 250;
    /** The public registry refuses a search text, qualifiers included, that is longer, or shorter than two characters. */
    private static final int LONGEST_TEXT = 64;

    private static final String QUALIFIER = " keywords:" + PackageJson.KEYWORD;
    private static final Set<Integer> NOT_OFFERED = Set.of(400, 404, 405, 410, 501);

    /** A search result. */
    public record Hit(PackageName name, String version, String description, Optional<Long> weeklyDownloads) {}

    /** {@code severity} is npm's: {@code critical}, {@code high}, {@code moderate}, {@code low} or {@code info}. */
    public record Advisory(
            PackageName name, String id, String title, String severity, String url, VersionRange vulnerable) {}

    /** {@code key} is a SubjectPublicKeyInfo in base64. */
    public record SigningKey(String id, String scheme, String key, Optional<Instant> expires) {}

    private final Http http;
    private final DocumentCache documents;
    private final Registry registry;

    RegistryServices(Http http, DocumentCache documents, Registry registry) {
        this.http = http;
        this.documents = documents;
        this.registry = registry;
    }

    /** Packages with the keyword {@code agent-skill} that match the words, in the registry's order. */
    public Optional<List<Hit>> search(String words, int most) {
        String query = (firstWords(words, LONGEST_TEXT - QUALIFIER.length()) + QUALIFIER).strip();
        Optional<List<Hit>> hits = hits(query, most);
        // Verdaccio knows no qualifiers, and looks for the whole text in names.
        if (hits.isPresent() && hits.get().isEmpty()) {
            hits = hits(firstWords(words, LONGEST_TEXT), LARGEST_PAGE).or(() -> Optional.of(List.of()));
        }
        return hits.map(found -> found.stream().limit(most).toList());
    }

    /** The advisories that may concern these versions. A registry can also answer with some that concern only others. */
    public Optional<List<Advisory>> advisories(Map<PackageName, ? extends Collection<Version>> versions) {
        ObjectNode asked = Json.object();
        versions.forEach((name, list) -> asked.set(name.text(), Json.strings(list)));
        HttpCall call = registry.call("audit", "POST", "-/npm/v1/security/advisories/bulk")
                .asRead()
                .header("Content-Encoding", "gzip")
                .body("application/json", gzip(Json.compact(asked)));
        return ifOffered(call)
                .map(answer -> versions.keySet().stream()
                        .flatMap(name -> answer.path(name.text())
                                .valueStream()
                                .map(item -> new Advisory(
                                        name,
                                        item.path("id").asText(),
                                        item.path("title").asText(),
                                        item.path("severity").asText("high"),
                                        item.path("url").asText(""),
                                        VersionRange.tryParse(item.path("vulnerable_versions")
                                                        .asText("*"))
                                                .orElse(VersionRange.ANY))))
                        .toList());
    }

    /** The keys that the registry signs with; none if it does not sign. Offline, those that it had when last asked. */
    public List<SigningKey> keys() {
        try {
            return registry
                    .explaining(() -> documents.get(
                            registry.call("GET", "-/npm/v1/keys"),
                            (body, location) -> Json.parse(body.readAllBytes(), location.toString())
                                    .node()))
                    .stream()
                    .flatMap(answer -> answer.path("keys").valueStream())
                    .map(key -> new SigningKey(
                            key.path("keyid").asText(),
                            key.path("scheme").asText(),
                            key.path("key").asText(),
                            PackumentReader.time(key.path("expires"))))
                    .toList();
        } catch (SkillException e) {
            if (e.code().equals("rejected")) {
                return List.of();
            }
            throw e;
        }
    }

    /** The downloads of the last seven days. The public registry, at {@code registry.DOMAIN}, serves them at {@code api.DOMAIN}. */
    public Optional<Long> weeklyDownloads(PackageName name) {
        String path = "downloads/point/last-week/" + name;
        String url = registry.url().toString();
        return ifOffered(registry.call("view", "GET", path))
                .filter(answer -> answer.has("downloads"))
                .or(() -> url.matches("https?://registry\\.[^/]+/")
                        ? ifOffered(HttpCall.get(Urls.parse(url.replace("://registry.", "://api.") + path)))
                        : Optional.empty())
                .flatMap(answer -> number(answer.path("downloads")));
    }

    /** As many whole words as fit, or else the start of the first. */
    private static String firstWords(String words, int room) {
        String text = words.strip();
        if (text.length() <= room) {
            return text;
        }
        int space = text.lastIndexOf(' ', room);
        return text.substring(0, space > 0 ? space : room - (Character.isLowSurrogate(text.charAt(room)) ? 1 : 0));
    }

    private Optional<List<Hit>> hits(String query, int most) {
        String path = "-/v1/search?text=" + Percent.encode(query) + "&size=" + Math.min(most, LARGEST_PAGE);
        return ifOffered(registry.call("search", "GET", path))
                .map(answer -> answer.path("objects")
                        .valueStream()
                        .flatMap(item -> hit(item).stream())
                        .toList());
    }

    private static Optional<Hit> hit(JsonNode item) {
        PackageJson found = new PackageJson(item.path("package"));
        String latest = found.node().path("dist-tags").path(Packument.LATEST).asText();
        return Optional.of(found.node().path("name").asText())
                .filter(PackageName::isValid)
                .map(PackageName::new)
                .filter(name -> !name.isBuiltin() && found.keywords().contains(PackageJson.KEYWORD))
                .map(name -> new Hit(
                        name,
                        found.text("version").orElse(latest),
                        found.text("description").orElse(""),
                        number(item.path("downloads").path("weekly"))));
    }

    private Optional<JsonNode> ifOffered(HttpCall call) {
        return registry.explaining(() -> http.send(
                call,
                reply -> NOT_OFFERED.contains(reply.status())
                        ? Optional.empty()
                        : Optional.of(reply.successful().json().node())));
    }

    private static Optional<Long> number(JsonNode node) {
        return node.isIntegralNumber() ? Optional.of(node.longValue()) : Optional.empty();
    }

    private static byte[] gzip(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
