package dev.skill.client.npm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Urls;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** Finds the credentials for an address among keys of the form {@code //host[:port]/path/:FIELD}. */
public final class Credentials {
    private static final String TOKEN = "_authToken";

    private final List<Npmrc> layers;
    private final Reporter reporter;

    Credentials(List<Npmrc> layers, Reporter reporter) {
        this.layers = layers.stream()
                .filter(layer -> layer.keys().stream().anyMatch(key -> key.startsWith("//")))
                .toList();
        this.reporter = reporter;
    }

    /** The settings key of a registry's token. */
    public static String tokenKey(URI registry) {
        return place(registry) + ":" + TOKEN;
    }

    /** The value for {@code Authorization}. The longest path wins, and then the strongest layer. */
    Optional<String> of(URI target) {
        for (String place = place(target); place.length() > 2; place = above(place)) {
            for (Npmrc layer : layers) {
                Optional<String> found = in(layer, place + ":");
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** Without its last slash, or else without its last name. */
    private static String above(String place) {
        return place.substring(0, Math.min(place.length() - 1, place.lastIndexOf('/') + 1));
    }

    private Optional<String> in(Npmrc layer, String prefix) {
        return value(layer, prefix + TOKEN)
                .map(token -> "Bearer " + token)
                .or(() -> value(layer, prefix + "_auth").map(encoded -> "Basic " + encoded))
                .or(() -> value(layer, prefix + "username")
                        .flatMap(user -> value(layer, prefix + "_password")
                                .map(encoded -> HttpCall.basic(user, decode(encoded, layer, prefix + "_password")))));
    }

    private Optional<String> value(Npmrc layer, String key) {
        if (layer.withholds(key)) {
            reporter.warn("`" + layer.name() + "`: `" + key
                    + "` is ignored, since a project's file may not read your variables;"
                    + " move the line to `~/.npmrc` if you trust it");
            return Optional.empty();
        }
        return layer.get(key).map(String::strip);
    }

    private static String decode(String encoded, Npmrc layer, String key) {
        try {
            return new String(Base64.getDecoder().decode(encoded), UTF_8);
        } catch (IllegalArgumentException e) {
            throw SkillException.refused("invalid-config", "`" + layer.name() + "`: `" + key + "` must be in base64");
        }
    }

    private static String place(URI url) {
        return Urls.display(url).substring(url.getScheme().length() + 1);
    }
}
