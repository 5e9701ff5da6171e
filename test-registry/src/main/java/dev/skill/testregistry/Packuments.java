package dev.skill.testregistry;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The documents that describe a package to clients. */
final class Packuments {
    /** All that the abbreviated form keeps of a version. */
    private static final List<String> FOR_INSTALLING = List.of(
            "name",
            "version",
            "dist",
            "deprecated",
            "dependencies",
            "devDependencies",
            "optionalDependencies",
            "peerDependencies",
            "peerDependenciesMeta",
            "bundleDependencies",
            "acceptDependencies",
            "bin",
            "directories",
            "engines",
            "os",
            "cpu",
            "funding",
            "hasInstallScript",
            "_hasShrinkwrap");

    /** What the full form copies from the latest version to its top. */
    private static final List<String> HOISTED =
            List.of("description", "keywords", "license", "homepage", "repository", "bugs", "author", "readme");

    private Packuments() {}

    static ObjectNode full(StoredPackage stored, String baseUrl) {
        ObjectNode json = Json.object()
                .put("_id", stored.name())
                .put("_rev", stored.revision())
                .put("name", stored.name());
        json.set("dist-tags", Records.toJson(stored.tags()));
        ObjectNode versions = json.putObject("versions");
        stored.versions().keySet().forEach(version -> versions.set(version, manifest(stored, version, baseUrl)));
        json.putObject("time")
                .put("created", Collections.min(stored.times().values()))
                .put("modified", stored.modified())
                .setAll(Records.toJson(stored.times()));
        json.set("maintainers", people(stored, "name"));
        return json.setAll(copyOf(stored.metadata(stored.latest())).retain(HOISTED));
    }

    static ObjectNode abbreviated(StoredPackage stored, String baseUrl) {
        ObjectNode json = Json.object().put("name", stored.name()).put("modified", stored.modified());
        json.set("dist-tags", Records.toJson(stored.tags()));
        ObjectNode versions = json.putObject("versions");
        for (String version : stored.versions().keySet()) {
            ObjectNode manifest = manifest(stored, version, baseUrl);
            if (Stream.of("preinstall", "install", "postinstall").anyMatch(manifest.path("scripts")::has)) {
                manifest.put("hasInstallScript", true);
            }
            versions.set(version, manifest.retain(FOR_INSTALLING));
        }
        return json;
    }

    static ObjectNode manifest(StoredPackage stored, String version, String baseUrl) {
        ObjectNode manifest = copyOf(stored.metadata(version));
        if (manifest.get("dist") instanceof ObjectNode dist && !dist.has("tarball")) {
            manifest.set(
                    "dist",
                    copyOf(dist).put("tarball", baseUrl + stored.name() + "/-/" + stored.fileStem(version) + ".tgz"));
        }
        return manifest;
    }

    /** The owners, each as an object with its name under the key. */
    static ArrayNode people(StoredPackage stored, String key) {
        ArrayNode people = Json.array();
        stored.owners().forEach(owner -> people.addObject().put(key, owner));
        return people;
    }

    /** Shallow: the members are shared with the stored package, and must not be changed. */
    static ObjectNode copyOf(ObjectNode object) {
        return Json.object().setAll(object);
    }
}
