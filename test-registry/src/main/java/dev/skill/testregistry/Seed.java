package dev.skill.testregistry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Tarball;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A version for {@link TestRegistry#add}. It has the keyword `agent-skill` and, if given no file, one skill named after it. */
public final class Seed {
    private final String name;
    private final String version;
    private final ObjectNode manifest;
    private final Map<String, String> files = new TreeMap<>();
    private final List<Consumer<ObjectNode>> edits = new ArrayList<>();
    private String owner = TestRegistry.LOCAL_USER;
    private @Nullable Instant time;
    private @Nullable String tag;
    private byte @Nullable [] tarball;

    private Seed(String name, String version) {
        this.name = name;
        this.version = version;
        this.manifest = Json.object().put("name", name).put("version", version);
        keywords("agent-skill");
    }

    public static Seed of(String name, String version) {
        return new Seed(name, version);
    }

    /** Adds {@code skills/NAME/SKILL.md}, whose body names the package and its version. */
    public Seed skill(String skill) {
        return skill(skill, "From " + name + " " + version + ".");
    }

    public Seed skill(String skill, String body) {
        return file(
                "skills/" + skill + "/SKILL.md",
                "---\nname: " + skill + "\ndescription: Use when the task calls for " + skill + ".\n---\n\n" + body
                        + "\n");
    }

    /** A file named `package.json` replaces the generated one in the tarball, and not in the metadata. */
    public Seed file(String path, String text) {
        files.put(path, text);
        return this;
    }

    /** Serves exactly these bytes in place of the files. */
    public Seed tarball(byte[] bytes) {
        tarball = bytes.clone();
        return this;
    }

    public Seed dependsOn(String dependency, String spec) {
        manifest.withObjectProperty("dependencies").put(dependency, spec);
        return this;
    }

    public Seed peer(String dependency, String spec) {
        manifest.withObjectProperty("peerDependencies").put(dependency, spec);
        return this;
    }

    public Seed optionalPeer(String dependency, String spec) {
        manifest.withObjectProperty("peerDependenciesMeta")
                .putObject(dependency)
                .put("optional", true);
        return peer(dependency, spec);
    }

    /** Replaces the keywords; with none, this is an ordinary JavaScript library. */
    public Seed keywords(String... words) {
        return field("keywords", Json.strings(List.of(words)));
    }

    /** Sets a field of `package.json`, in the tarball and in the metadata. */
    public Seed field(String key, String text) {
        return field(key, TextNode.valueOf(text));
    }

    public Seed field(String key, JsonNode value) {
        manifest.set(key, value);
        return this;
    }

    public Seed deprecated(String message) {
        return served(metadata -> metadata.put("deprecated", message));
    }

    public Seed unsigned() {
        return served(metadata -> metadata.withObjectProperty("dist").remove("signatures"));
    }

    /** Edits the version's metadata after `dist` is filled in and signed. A `dist.tarball` set here is served as it is. */
    public Seed served(Consumer<ObjectNode> edit) {
        edits.add(edit);
        return this;
    }

    public Seed publishedAt(Instant when) {
        time = when;
        return this;
    }

    public Seed tagged(String distTag) {
        tag = distTag;
        return this;
    }

    public Seed ownedBy(String user) {
        owner = user;
        return this;
    }

    Upload toUpload() {
        return new Upload(
                name,
                version,
                manifest.deepCopy(),
                tarball == null ? pack() : tarball,
                tag == null ? List.of() : List.of(tag),
                null);
    }

    String owner() {
        return owner;
    }

    Optional<Instant> time() {
        return Optional.ofNullable(time);
    }

    void edit(ObjectNode metadata) {
        edits.forEach(edit -> edit.accept(metadata));
    }

    private byte[] pack() {
        Map<String, String> packed = new TreeMap<>(
                files.isEmpty() ? of(name, version).skill(new PackageName(name).unscoped()).files : files);
        packed.putIfAbsent("package.json", Json.pretty(manifest));
        return Tarball.of(FileTree.ofTexts(packed), "package");
    }
}
