package dev.skill.client.web;

import static dev.skill.core.text.Message.command;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.ExecutableBits;
import dev.skill.client.SourceSettings;
import dev.skill.client.pack.PackedPackage;
import dev.skill.client.pack.Zip;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.ProcessLock;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A folder that any web host can serve as a well-known index, version 0.2.
 *
 * <p>An archive is named after its digest and never removed, and every index is kept under its pin, so a lock made at
 * any time still restores. The index is written last: a reader finds the old site or the new one.
 */
public final class StaticSite {
    private static final String PACKAGE = "package";
    /** Only the pins of these indexes are wanted, and a pin holds no address. */
    private static final URI ANYWHERE = URI.create("https://localhost/");

    /** What publishing does to the site's skills, by name. */
    public record Change(List<String> published, List<String> removed, List<String> kept) {}

    private final Path root;
    private final Path folder;
    private final SourceSettings settings;
    private final Map<Path, byte[]> files = new LinkedHashMap<>();

    public StaticSite(Path root, SourceSettings settings) {
        this.root = root;
        this.folder = root.resolve(SiteIndex.FOLDER);
        this.settings = settings;
    }

    public Path indexFile() {
        return folder.resolve(SiteIndex.FILE);
    }

    /** Replaces the package's own skills, and keeps all others. */
    public Change publish(PackedPackage packed, boolean dryRun) {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw SkillException.refused("no-folder", "`" + root + "` is not a folder");
        }
        if (packed.skills().isEmpty()) {
            throw SkillException.refused("no-skills", "a site holds only skills, and `" + packed.name() + "` has none");
        }
        if (dryRun) {
            return plan(packed);
        }
        Path lock = settings.cache("sites")
                .resolve(Digest.sha256(Folders.real(root).toString()).hex());
        try (ProcessLock held = ProcessLock.acquire(lock, "`" + root + "`", settings.reporter())) {
            Change change = plan(packed);
            files.forEach(AtomicFiles::write);
            return change;
        }
    }

    private Change plan(PackedPackage packed) {
        JsonValue before = Json.readIfExists(indexFile()).orElseGet(this::fromOlderIndex);
        if (!before.get("$schema").isPresent()) {
            throw before.get("$schema").invalid("is missing, so this is not an index that can be added to");
        }
        keepInHistory(before);
        List<String> published =
                packed.skills().stream().map(skill -> skill.name().text()).toList();
        List<String> removed = new ArrayList<>();
        List<String> kept = new ArrayList<>();
        List<JsonNode> entries = new ArrayList<>();
        for (JsonValue entry : before.get("skills").items()) {
            String name = entry.get("name").string();
            Optional<String> owner = entry.get(PACKAGE).stringIfAny();
            boolean own = owner.equals(Optional.of(packed.name().text()));
            if (!own && published.contains(name)) {
                String from = owner.map(other -> ", from `" + other + "`").orElse("");
                throw SkillException.refused("name-clash", "the site has a skill `" + name + "` already" + from)
                        .hint("rename yours, or take that entry out of `" + indexFile() + "`");
            }
            if (!own) {
                kept.add(name);
                entries.add(entry.node());
            } else if (!published.contains(name)) {
                removed.add(name);
            }
        }
        for (Skill skill : packed.skills()) {
            ObjectNode entry = entry(
                            skill.name().text(), skill.document().description().orElseThrow(), skill.files())
                    .put(PACKAGE, packed.name().text())
                    .put("version", packed.version().toString());
            requireUnused(entry, before, packed);
            entries.add(entry);
            // For those who locked this skill's own address.
            keepInHistory(index(Json.object(), List.of(entry)));
        }
        entries.sort(Comparator.comparing(entry -> entry.path("name").asText()));
        JsonValue after = index(before.node().deepCopy(), entries);
        keepInHistory(after);
        files.put(indexFile(), Json.pretty(after.node()).getBytes(UTF_8));
        return new Change(published, removed, kept);
    }

    private static void requireUnused(ObjectNode entry, JsonValue index, PackedPackage packed) {
        for (JsonValue old : index.get("skills").items()) {
            Predicate<String> same = key -> old.node().path(key).equals(entry.path(key));
            if (same.test("name") && same.test("version") && !same.test("digest")) {
                throw SkillException.refused(
                                "version-exists", "the site has `" + packed + "` already, with other content")
                        .hint("a published version never changes; make a new one with ", command("version patch"));
            }
        }
    }

    /** Clients that find a 0.2 index look no further, so it starts with the skills of the site's 0.1 index. */
    private JsonValue fromOlderIndex() {
        Path older = root.resolve(SiteIndex.OLDER_FOLDER);
        List<JsonNode> entries = new ArrayList<>();
        Json.readIfExists(older.resolve(SiteIndex.FILE)).ifPresent(json -> {
            SiteIndex index = SiteIndex.read(json, ANYWHERE, settings.limits(), settings.reporter()::warn);
            for (JsonValue entry : json.get("skills").items()) {
                String name = entry.get("name").string();
                Map<String, Entry> listed = new HashMap<>();
                for (SiteIndex.Link link : index.only(Set.of(name)).links()) {
                    Path file = older.resolve(link.path());
                    Content content = Content.of(Content.of(file).bytes());
                    listed.put(Folders.relative(older.resolve(name), file), new Entry.File(content, false));
                }
                if (!listed.isEmpty()) {
                    FileTree skill = ExecutableBits.madeExecutable(FileTree.of(listed));
                    entries.add(entry(name, entry.get("description").string(), skill));
                }
            }
        });
        return index(Json.object(), entries);
    }

    private ObjectNode entry(String name, String description, FileTree skill) {
        if (!SiteIndex.isName(name)) {
            throw SkillException.refused(
                    "invalid-name", "a site cannot list `" + name + "`: its names are of `a-z`, digits and hyphens");
        }
        if (description.length() > SkillDocument.LONGEST_DESCRIPTION) {
            throw SkillException.refused(
                    "invalid-skill",
                    "a site cannot list `" + name + "`: its description has more than 1,024 characters");
        }
        byte[] zip = Zip.of(skill.files());
        String hex = Digest.of(Digest.Algorithm.SHA256, zip).hex();
        String path = "archives/" + name + "-" + hex.substring(0, 16) + ".zip";
        files.put(folder.resolve(path), zip);
        return Json.object()
                .put("name", name)
                .put("type", "archive")
                .put("description", description)
                .put("url", path)
                .put("digest", "sha256:" + hex);
    }

    private JsonValue index(ObjectNode base, List<JsonNode> entries) {
        base.put("$schema", SiteIndex.SCHEMA).putArray("skills").addAll(entries);
        return new JsonValue(base, indexFile().toString());
    }

    private void keepInHistory(JsonValue index) {
        SiteIndex.read(index, ANYWHERE, settings.limits(), warning -> {})
                .listing()
                .filter(listing -> !listing.items().isEmpty())
                .ifPresent(listing -> files.put(
                        folder.resolve(SiteIndex.historyFile(listing.digest())),
                        Json.pretty(index.node()).getBytes(UTF_8)));
    }
}
