package dev.skill.client.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.SourceSettings;
import dev.skill.client.clawhub.ClawHubSource;
import dev.skill.client.git.GitSource;
import dev.skill.client.pack.Zip;
import dev.skill.core.UserConfig;
import dev.skill.core.json.Json;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.version.Version;
import dev.skill.resolver.Source;
import java.net.URI;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class ClawHubContractTest extends RemoteContract {
    private final NavigableMap<Version, FileTree> versions = new TreeMap<>();
    private Pages server;

    @Override
    protected void start() {
        server = closing(new Pages(this::answer));
        UserConfig.read(environment()).set("clawhub", server.url());
    }

    @Override
    protected Source create(SourceSettings settings) {
        return new ClawHubSource(settings, http(settings), closing(new GitSource(settings)));
    }

    @Override
    protected void publish(String version, FileTree skill) {
        versions.put(Version.parse(version), skill);
    }

    @Override
    protected void stop() {
        server.close();
    }

    @Override
    protected Spec versionOne() {
        return Spec.parse("clawhub:demo@^1");
    }

    @Override
    protected Spec missing() {
        return Spec.parse("clawhub:missing");
    }

    /** The versions come one to a page. */
    private Optional<byte[]> answer(URI url) {
        Matcher asked = Pattern.compile("(?:version|cursor)=([^&]+)").matcher(String.valueOf(url.getQuery()));
        Version version = asked.find() ? Version.parse(asked.group(1)) : versions.lastKey();
        ObjectNode json = Json.object();
        switch (url.getPath()) {
            case "/api/v1/skills/demo" -> {
                json.putObject("latestVersion").put("version", version.toString());
                json.putObject("owner").put("handle", "acme");
            }
            case "/api/v1/skills/demo/versions" -> {
                json.putArray("items").addObject().put("version", version.toString());
                json.put("nextCursor", Objects.toString(versions.lowerKey(version), null));
            }
            case "/api/v1/download" -> {
                Map<String, Entry.File> zip = new TreeMap<>(
                        FileTree.ofTexts(Map.of("_meta.json", "{}")).files());
                versions.get(version)
                        .files()
                        .forEach((path, file) -> zip.put(path, new Entry.File(file.content(), false)));
                return Optional.of(Zip.of(zip));
            }
            default -> {
                return Optional.empty();
            }
        }
        return Optional.of(Json.compact(json).getBytes(UTF_8));
    }
}
