package dev.skill.testregistry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A version that is about to be published.
 *
 * @param restricted null keeps the package's access as it is; a new package is public
 */
record Upload(
        String name,
        String version,
        ObjectNode manifest,
        byte[] tarball,
        List<String> tags,
        @Nullable Boolean restricted) {
    private static final String PART = "[a-z0-9][a-z0-9._~-]*";
    private static final Pattern NAME = Pattern.compile("(@" + PART + "/)?" + PART);

    Upload {
        if (!PackageName.isValid(name) || !NAME.matcher(name).matches()) {
            throw new Refusal(
                    400,
                    "`" + name + "` is not a package name: up to 214 lower-case letters, digits, dots and hyphens");
        }
        if (Version.strict(version).isEmpty()) {
            throw new Refusal(400, "`" + version + "` is not a version such as `1.2.3`");
        }
    }

    /** Reads the body of a publish, and checks that its parts agree. */
    static Upload parse(String name, JsonValue body) {
        Map<String, JsonValue> versions = body.get("versions").fields();
        if (versions.size() != 1) {
            throw body.get("versions").invalid("must hold exactly one version");
        }
        String version = versions.keySet().iterator().next();
        JsonValue manifest = body.get("versions").get(version);
        require(body.get("name"), name);
        require(manifest.get("name"), name);
        require(manifest.get("version"), version);
        manifest.get("dependencies").stringMap();
        manifest.get("peerDependencies").stringMap();
        Map<String, JsonValue> tags = body.get("dist-tags").fields();
        tags.values().forEach(tag -> require(tag, version));
        return new Upload(
                name,
                version,
                StoredPackage.objectOf(manifest),
                tarball(body.get("_attachments"), manifest.get("dist")),
                tags.isEmpty() ? List.of(StoredPackage.LATEST) : List.copyOf(tags.keySet()),
                body.get("access")
                        .optionalString()
                        .map(access -> isRestricted(name, access))
                        .orElse(null));
    }

    private static void require(JsonValue field, String expected) {
        if (!field.string().equals(expected)) {
            throw field.invalid("must be `" + expected + "`");
        }
    }

    private static boolean isRestricted(String name, String access) {
        if (!access.equals("public") && !(access.equals("restricted") && name.startsWith("@"))) {
            throw new Refusal(400, "access is `public` or, for a package with a scope, `restricted`");
        }
        return access.equals("restricted");
    }

    private static byte[] tarball(JsonValue attachments, JsonValue dist) {
        List<JsonValue> tarballs = attachments.fields().entrySet().stream()
                .filter(file -> file.getKey().endsWith(".tgz"))
                .map(Map.Entry::getValue)
                .toList();
        if (tarballs.size() != 1) {
            throw attachments.invalid("must hold exactly one `.tgz` file");
        }
        JsonValue file = tarballs.get(0);
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(file.get("data").string());
        } catch (IllegalArgumentException e) {
            throw file.get("data").invalid("is not base64").causedBy(e);
        }
        if (file.get("length").integer(bytes.length) != bytes.length) {
            throw file.get("length").invalid("is not the length of the data");
        }
        if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
            throw file.get("data").invalid("is not a gzip file");
        }
        requireDigest(dist.get("integrity"), "", bytes);
        requireDigest(dist.get("shasum"), "sha1:", bytes);
        return bytes;
    }

    private static void requireDigest(JsonValue field, String prefix, byte[] bytes) {
        Optional<Digest> claimed = field.optional(text -> Digest.parse(prefix + text));
        if (claimed.isPresent() && !claimed.get().equals(Digest.of(claimed.get().algorithm(), bytes))) {
            throw field.invalid("does not match the tarball");
        }
    }
}
