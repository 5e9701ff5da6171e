package dev.skill.client.maven;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.client.http.Urls;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Percent;
import dev.skill.lockfile.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A repository that the command line or a manifest names.
 *
 * @param address a web address, a folder, or the id of a repository in {@code settings.xml}
 * @param base what a relative folder counts from
 * @param server the {@code <server>} whose credentials it gets, which only the user may choose
 */
public record NamedRepository(String address, Path base, Optional<String> server) {
    private static final String REGISTRIES = "registries";
    private static final String KEY = "maven";
    private static final Pattern WITH_SERVER = Pattern.compile("([\\w.-]+)::(?:default::)?(.+)");
    private static final Pattern LOGIN = Pattern.compile("(?<=://)[^/]*@");

    /** From {@code --maven-repo}, which also takes Maven's {@code ID::URL}. */
    public static NamedRepository ofOption(String text, Path workingFolder) {
        Matcher parts = WITH_SERVER.matcher(text.strip());
        return parts.matches()
                ? new NamedRepository(parts.group(2), workingFolder, Optional.of(parts.group(1)))
                : new NamedRepository(text.strip(), workingFolder, Optional.empty());
    }

    /** From {@code registries.maven}: one address, or a list of them. */
    public static List<NamedRepository> ofManifest(Manifest manifest, Path base) {
        JsonValue field = manifest.field(REGISTRIES).get(KEY);
        List<NamedRepository> named = new ArrayList<>();
        for (JsonValue item : field.isString() ? List.of(field) : field.items()) {
            String address = item.string().strip();
            if (LOGIN.matcher(address).find() || WITH_SERVER.matcher(address).matches()) {
                throw item.invalid("must be a plain address, with no credentials and no server's id")
                        .hint("credentials belong in each user's `~/.m2/settings.xml`");
            }
            named.add(new NamedRepository(address, base, Optional.empty()));
        }
        return named;
    }

    /** The manifest with this repository among its own, as everyone else can reach it. */
    public Manifest savedIn(Manifest manifest, Path manifestFolder) {
        List<NamedRepository> listed = ofManifest(manifest, manifestFolder);
        if (listed.stream().anyMatch(other -> other.url().equals(url()))) {
            return manifest;
        }
        String saved = folder().map(path -> "file:" + Folders.relative(manifestFolder, path))
                .orElseGet(this::url);
        JsonNode value = listed.isEmpty()
                ? TextNode.valueOf(saved)
                : Json.strings(Stream.concat(listed.stream().map(NamedRepository::address), Stream.of(saved))
                        .toList());
        return manifest.edit(json -> json.set(List.of(REGISTRIES, KEY), value));
    }

    /** The absolute address, without credentials or a final slash. */
    String url() {
        return trimmed(folder().map(path -> path.toUri().toString())
                .orElseGet(() -> LOGIN.matcher(address).replaceFirst("")));
    }

    static String trimmed(String url) {
        return url.replaceFirst("(?<=[^/])/+$", "");
    }

    /** Whether it is only a word, and so must be an id. */
    boolean isId() {
        return address.matches("\\w[\\w.-]*") && !Files.isDirectory(base.resolve(address));
    }

    /** The {@code USER:PASSWORD} in the address. */
    Optional<String> login() {
        Matcher login = LOGIN.matcher(address);
        return login.find() && folder().isEmpty()
                ? Optional.ofNullable(Urls.parse(address).getUserInfo())
                : Optional.empty();
    }

    private Optional<Path> folder() {
        boolean fileUrl = address.regionMatches(true, 0, "file:", 0, 5);
        if (isId() || (!fileUrl && address.contains("://"))) {
            return Optional.empty();
        }
        try {
            String path =
                    fileUrl ? Percent.decode(address.substring(5).replaceFirst("^//(localhost)?(?=/)", "")) : address;
            return Optional.of(Folders.real(
                    base.resolve(path.replaceFirst("^/(?=[A-Za-z]:/)", "")).normalize()));
        } catch (IllegalArgumentException e) {
            throw SkillException.refused("invalid-url", "`" + address + "` is not the address of a folder")
                    .causedBy(e);
        }
    }

    @Override
    public String toString() {
        return url();
    }
}
