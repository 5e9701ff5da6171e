package dev.skill.client.pack;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PackageInfo;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a folder states its version, and the changing of all those places at once. */
public final class Versions {
    private static final String KEY = "version";

    /** One statement: {@code key} leads to it within the file. */
    private record Place(String file, List<String> key, String text) {
        Version version() {
            return Version.loose(text)
                    .orElseThrow(() -> SkillException.refused(
                            "invalid-version", "`" + file + "`: `" + text + "` is not a version such as `1.2.3`"));
        }
    }

    private final AuthorFolder folder;
    private final Limits limits;
    private final List<String> skillFiles;
    private final List<Place> places = new ArrayList<>();

    Versions(AuthorFolder folder, Limits limits) {
        this.folder = folder;
        this.limits = limits;
        this.skillFiles = SkillFiles.in(folder.files());
        add(places, Manifest.FILE, List.of(KEY), folder.manifest().field(KEY));
        Stream.concat(Stream.of(AuthorFolder.PACKAGE_JSON), PackageInfo.PLUGIN_FILES.stream())
                .forEach(
                        file -> folder.foreign(file).ifPresent(json -> add(places, file, List.of(KEY), json.get(KEY))));
        List<Place> inSkills = new ArrayList<>();
        for (String file : skillFiles) {
            JsonValue fields = FoundSkill.read(folder.files(), file, "skill", limits)
                    .document()
                    .fields();
            JsonValue metadata = fields.get("metadata");
            if (metadata.isObject()) {
                add(inSkills, file, List.of("metadata", KEY), metadata.get(KEY));
            }
            add(inSkills, file, List.of(KEY), fields.get(KEY));
        }
        // Each of several skills may have a version of its own; one that has the package's moves with it.
        Optional<Version> ofPackage = places.stream().findFirst().flatMap(place -> Version.loose(place.text()));
        inSkills.stream()
                .filter(place -> skillFiles.size() == 1
                        || ofPackage.isEmpty()
                        || Version.loose(place.text()).equals(ofPackage))
                .forEach(places::add);
    }

    public static Versions in(Path folder, Limits limits) {
        return new Versions(AuthorFolder.read(folder, limits), limits);
    }

    /** The version, on which every file must agree. */
    public Version current() {
        if (places.isEmpty()) {
            throw skillFiles.isEmpty() && !hasManifest()
                    ? Packer.noSkills(folder.path())
                    : SkillException.refused("no-version", "`" + folder.path() + "` states no version")
                            .hint("give it one with ", command("version 0.1.0"));
        }
        if (places.stream().map(Place::version).distinct().count() > 1) {
            throw SkillException.refused("version-mismatch", "the files disagree about the version")
                    .withDetails(places.stream()
                            .map(place ->
                                    place.text() + "  " + place.file() + " (" + String.join(".", place.key()) + ")")
                            .toList())
                    .hint("set them all with ", command("version VERSION"));
        }
        return places.get(0).version();
    }

    /** As {@link #current}; nothing where that would refuse. */
    public Optional<Version> agreed() {
        List<Optional<Version>> stated = places.stream()
                .map(place -> Version.loose(place.text()))
                .distinct()
                .toList();
        return stated.size() == 1 ? stated.get(0) : Optional.empty();
    }

    /** Writes the version wherever one is stated, changing nothing else, and returns those files. */
    public List<String> set(Version version) {
        Map<String, DecodedFile> edited = new LinkedHashMap<>();
        for (Place place : places.isEmpty() ? List.of(firstPlace()) : places) {
            DecodedFile file = edited.computeIfAbsent(
                    place.file(), name -> DecodedFile.read(folder.path().resolve(name)));
            String text = place.file().endsWith(".json")
                    ? JsonEditor.of(file.text().isEmpty() ? "{}\n" : file.text(), place.file())
                            .set(place.key(), TextNode.valueOf(version.toString()))
                            .text()
                    : FrontmatterVersion.set(file.text(), place.key(), version, place.file(), limits);
            edited.put(place.file(), file.with(text));
        }
        edited.forEach((name, file) -> AtomicFiles.write(folder.path().resolve(name), file.bytes()));
        return List.copyOf(edited.keySet());
    }

    private Place firstPlace() {
        if (skillFiles.isEmpty() && !hasManifest()) {
            throw Packer.noSkills(folder.path());
        }
        return skillFiles.size() == 1 && !hasManifest()
                ? new Place(skillFiles.get(0), List.of("metadata", KEY), "")
                : new Place(Manifest.FILE, List.of(KEY), "");
    }

    private boolean hasManifest() {
        return folder.files().entries().containsKey(Manifest.FILE);
    }

    private static void add(List<Place> places, String file, List<String> key, JsonValue value) {
        if (value.isPresent()) {
            places.add(new Place(file, key, value.scalar()));
        }
    }
}
