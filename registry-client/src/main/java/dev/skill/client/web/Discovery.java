package dev.skill.client.web;

import static java.util.Objects.requireNonNullElse;

import dev.skill.client.SourceSettings;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Urls;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.text.DecodedText;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the index that an address stands for. */
final class Discovery {
    private static final Pattern WELL_KNOWN =
            Pattern.compile("(.*)/(\\.well-known/(?:agent-skills|skills))(?:/(?:index\\.json|([^/.]+)))?/*");

    /** An index, the address that it was asked for at, and the one skill that is wanted of it, if not all. */
    record Site(URI address, SiteIndex index, Optional<String> skill) {}

    private final SourceSettings settings;
    private final Http http;

    Discovery(SourceSettings settings, Http http) {
        this.settings = settings;
        this.http = http;
    }

    /** Empty if the address has no index, and so may be a download. */
    Optional<Site> find(URI url) {
        String path = requireNonNullElse(url.getRawPath(), "");
        Matcher known = WELL_KNOWN.matcher(path);
        if (known.matches()) {
            Optional<String> skill = Optional.ofNullable(known.group(3));
            return site(Urls.resolve(url, known.group(1) + "/" + known.group(2) + "/" + SiteIndex.FILE), skill)
                    .or(() -> below(url, known.group(1), skill));
        }
        if (path.endsWith(".json")) {
            return site(url, Optional.empty());
        }
        return LocalOrigin.isArchive(path) || path.matches("(?i).*\\.md")
                ? Optional.empty()
                : below(url, path.replaceFirst("/+$", ""), Optional.empty());
    }

    /** The index of the whole host, which may be someone else's than that of a folder on it. */
    Optional<Site> atRoot(URI url) {
        return below(url, "", Optional.empty());
    }

    /** The site as it was when it had this pin, if it keeps its history. */
    Optional<SiteIndex> earlier(Site site, Digest pin) {
        return document(Urls.resolve(site.address(), SiteIndex.historyFile(pin)))
                .map(found -> read(found.json(), site.address(), site.skill()));
    }

    private Optional<Site> below(URI url, String path, Optional<String> skill) {
        return site(Urls.resolve(url, path + "/" + SiteIndex.FOLDER + "/" + SiteIndex.FILE), skill)
                .or(() -> site(Urls.resolve(url, path + "/" + SiteIndex.OLDER_FOLDER + "/" + SiteIndex.FILE), skill));
    }

    private Optional<Site> site(URI address, Optional<String> skill) {
        return document(address)
                .map(found -> new Site(found.location(), read(found.json(), found.location(), skill), skill));
    }

    private SiteIndex read(JsonValue json, URI location, Optional<String> skill) {
        Consumer<String> warnings = text -> settings.reporter().warn("`" + Urls.display(location) + "`: " + text);
        SiteIndex index = SiteIndex.read(json, location, settings.limits(), warnings);
        return skill.map(name -> index.only(Set.of(name))).orElse(index);
    }

    private record Document(JsonValue json, URI location) {}

    /** For a missing file, buckets answer 403, and single-page sites or download routes answer with something else. */
    private Optional<Document> document(URI address) {
        return http.send(HttpCall.get(address), reply -> {
            if (reply.isMissing() || List.of(400, 403, 405).contains(reply.status())) {
                return Optional.empty();
            }
            String text =
                    DecodedText.of(reply.successful().body().readAllBytes()).text();
            return text.stripLeading().startsWith("{")
                    ? Optional.of(new Document(Json.parse(text, Urls.display(address), settings.limits()), reply.url()))
                    : Optional.empty();
        });
    }
}
