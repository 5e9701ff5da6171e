package dev.skill.client.npm;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.pack.PackedPackage;
import dev.skill.core.Digest;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Tarball;
import dev.skill.lockfile.Manifest;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A package as an npm registry takes it.
 *
 * @param files with the generated {@code package.json}
 */
public record NpmTarball(PackedPackage packed, FileTree files, byte[] bytes) {
    private static final Pattern NAME = Pattern.compile("(@[a-z0-9][a-z0-9._-]*/)?[a-z0-9][a-z0-9._-]*");

    public static NpmTarball of(PackedPackage packed, Limits limits) {
        if (!NAME.matcher(packed.name().text()).matches()) {
            throw SkillException.refused(
                            "invalid-name", "`" + packed.name() + "` is not a name that an npm registry takes")
                    .hint("set `name` in `" + Manifest.FILE + "`, using `a-z`, digits, `.`, `_` and `-`");
        }
        if (packed.version().toString().contains("+")) {
            throw SkillException.refused(
                            "invalid-version", "npm registries drop the `+` part of `" + packed.version() + "`")
                    .hint("set a version without it, with ", command("version VERSION"));
        }
        FileTree files = packed.files()
                .with(
                        PackageJson.FILE,
                        new Entry.File(
                                Content.of(Json.pretty(PackageJson.of(packed).node())), false));
        byte[] bytes = Tarball.of(files, "package");
        limits.check(Limit.DOWNLOAD_BYTES, bytes.length, packed.toString());
        return new NpmTarball(packed, files, bytes);
    }

    public String fileName() {
        return PackedPackage.fileStem(packed.name()) + "-" + packed.version() + ".tgz";
    }

    public Digest integrity() {
        return Digest.of(Digest.Algorithm.SHA512, bytes);
    }

    /** Whether the registry's version is these very bytes. */
    boolean isHeldAs(PublishedVersion published) {
        return published
                .digest()
                .filter(digest -> digest.equals(Digest.of(digest.algorithm(), bytes)))
                .isPresent();
    }

    /** The body of the request that publishes it. */
    ObjectNode publication(Registry registry, String tag, Optional<String> access) {
        String name = packed.name().text();
        String version = packed.version().toString();
        String attachment = name + "-" + version + ".tgz";
        ObjectNode manifest = PackageJson.of(packed).node().deepCopy();
        manifest.put("_id", packed.toString());
        manifest.putObject("dist")
                .put("integrity", integrity().toString())
                .put("shasum", Digest.of(Digest.Algorithm.SHA1, bytes).hex())
                .put("tarball", registry.resolve(name + "/-/" + attachment).toString());
        ObjectNode body = Json.object().put("_id", name).put("name", name).put("access", access.orElse(null));
        packed.description().ifPresent(text -> body.put("description", text));
        readme().ifPresent(text -> {
            manifest.put("readme", text);
            body.put("readme", text);
        });
        body.putObject("dist-tags").put(tag, version);
        body.putObject("versions").set(version, manifest);
        body.putObject("_attachments")
                .putObject(attachment)
                .put("content_type", "application/octet-stream")
                .put("data", Base64.getEncoder().encodeToString(bytes))
                .put("length", bytes.length);
        return body;
    }

    /** What a registry's web page shows. */
    private Optional<String> readme() {
        return files.content("README.md")
                .filter(content -> content.size() <= 64 << 10)
                .map(Content::text);
    }
}
