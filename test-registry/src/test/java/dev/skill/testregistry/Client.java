package dev.skill.testregistry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** Speaks to a registry as npm would. */
record Client(TestRegistry registry, List<String> headers) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    record Answer(HttpResponse<byte[]> response) {
        int status() {
            return response.statusCode();
        }

        byte[] bytes() {
            return response.body();
        }

        JsonValue json() {
            return Json.parse(response.body(), "the answer");
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }
    }

    Client(TestRegistry registry) {
        this(registry, List.of("User-Agent", "test"));
    }

    Client with(String header, String value) {
        return new Client(
                registry,
                Stream.concat(headers.stream(), Stream.of(header, value)).toList());
    }

    Client as(String user) {
        return with("Authorization", "Bearer " + registry.token(user));
    }

    Answer get(String path) {
        return send("GET", path, new byte[0]);
    }

    Answer delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    Answer put(String path, JsonNode body) {
        return send("PUT", path, Json.compact(body).getBytes(UTF_8));
    }

    Answer publish(String name, String version) {
        return put(name.replace("/", "%2f"), publication(name, version));
    }

    Answer logIn(String user, String password) {
        return put(
                "-/user/org.couchdb.user:" + user,
                Json.object().put("name", user).put("password", password));
    }

    static ObjectNode publication(String name, String version) {
        Upload upload = Seed.of("any", "1.0.0").toUpload();
        ObjectNode body = Json.object().put("name", name).putNull("access");
        body.putObject("dist-tags").put("latest", version);
        body.putObject("versions")
                .putObject(version)
                .put("name", name)
                .put("version", version)
                .putObject("dist")
                .put(
                        "integrity",
                        Digest.of(Digest.Algorithm.SHA512, upload.tarball()).toString())
                .put("tarball", "http://elsewhere.example/a.tgz");
        body.putObject("_attachments")
                .putObject(name + "-" + version + ".tgz")
                .put("data", Base64.getEncoder().encodeToString(upload.tarball()))
                .put("length", upload.tarball().length);
        return body;
    }

    Answer send(String method, String path, byte[] body) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(path.startsWith("http:") ? path : registry.url() + path))
                .headers(headers.toArray(String[]::new))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        try {
            return new Answer(HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
