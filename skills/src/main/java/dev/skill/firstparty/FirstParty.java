package dev.skill.firstparty;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The list of first-party packages. */
public final class FirstParty {
    private static final String INDEX = "releases.json";

    private FirstParty() {}

    /** Every release there has been: by name, and the newest first. */
    public static List<ShippedPackage> releases() {
        List<ShippedPackage> releases = new ArrayList<>();
        Json.parse(resource(INDEX), INDEX)
                .fields()
                .forEach((name, versions) -> versions.fields()
                        .forEach((version, entry) -> releases.add(new ShippedPackage(
                                new PackageName(name),
                                Version.parse(version),
                                entry.get("digest").as(Digest::parse),
                                entry.get("files").strings()))));
        releases.sort(Comparator.comparing(ShippedPackage::name)
                .thenComparing(ShippedPackage::version, Comparator.reverseOrder()));
        return releases;
    }

    /** The newest release of each package, by name. */
    public static List<ShippedPackage> latest() {
        Map<PackageName, ShippedPackage> newest = new LinkedHashMap<>();
        releases().forEach(release -> newest.putIfAbsent(release.name(), release));
        return List.copyOf(newest.values());
    }

    /** The release that a lock names. */
    public static ShippedPackage release(PackageName name, Version version) {
        return releases().stream()
                .filter(release ->
                        release.name().equals(name) && release.version().equals(version))
                .findFirst()
                .orElseThrow(() -> SkillException.refused(
                                "not-shipped", "this version of `skill` does not have `" + name + "@" + version + "`")
                        .hint("upgrade `skill`, or lock a version that it has with ", command("update " + name)));
    }

    static byte[] resource(String path) {
        try (InputStream in = FirstParty.class.getResourceAsStream(path)) {
            if (in == null) {
                throw new NoSuchFileException(path);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw SkillException.io("read the tool's own", path, e).hint("install `skill` again");
        }
    }
}
