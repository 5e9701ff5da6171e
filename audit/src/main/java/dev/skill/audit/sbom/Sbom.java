package dev.skill.audit.sbom;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Release;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * Writes CycloneDX 1.6. The document depends on the manifest, the lock and the tool's version alone: it holds no time and
 * nothing of the machine, and its serial number is a hash of the rest.
 */
public final class Sbom {
    private static final String ROOT = "project";

    private final Manifest manifest;
    private final Lock lock;
    private final Set<PackageName> shipped;
    private final LicenseChoices licenses = new LicenseChoices();

    public Sbom(Manifest manifest, Lock lock) {
        this.manifest = manifest;
        this.lock = lock;
        this.shipped = new Ancestry(
                        manifest.dependencies().stream()
                                .filter(root -> !root.optional())
                                .map(Dependency::name)
                                .toList(),
                        lock)
                .reached();
    }

    /** With {@code omitDev}, packages that only {@code devDependencies} bring in are left out. */
    public ObjectNode toJson(String toolVersion, boolean omitDev) {
        Set<PackageName> listed = omitDev ? shipped : lock.packages().keySet();
        ObjectNode content = Json.object().put("version", 1).set("metadata", metadata(toolVersion));
        ArrayNode components = content.putArray("components");
        ArrayNode graph = content.putArray("dependencies");
        addEdges(graph, ROOT, references(manifest.allDependencies(), listed));
        for (LockedPackage locked : lock.packages().values()) {
            if (listed.contains(locked.name())) {
                components.add(component(locked));
                addEdges(graph, reference(locked.name()), references(locked.dependencies(), listed));
                locked.skills().values().forEach(skill -> addEdges(graph, reference(skill), List.of()));
            }
        }
        return Json.object()
                .put("$schema", "http://cyclonedx.org/schema/bom-1.6.schema.json")
                .put("bomFormat", "CycloneDX")
                .put("specVersion", "1.6")
                .put(
                        "serialNumber",
                        "urn:uuid:"
                                + UUID.nameUUIDFromBytes(Json.compact(content).getBytes(UTF_8)))
                .setAll(content);
    }

    private ObjectNode metadata(String toolVersion) {
        ObjectNode metadata = Json.object();
        metadata.putObject("tools")
                .putArray("components")
                .addObject()
                .put("type", "application")
                .put("name", "skill")
                .put("version", toolVersion);
        ObjectNode project =
                metadata.putObject("component").put("type", "application").put("bom-ref", ROOT);
        manifest.name().ifPresentOrElse(name -> putName(project, name), () -> project.put("name", ROOT));
        manifest.version().ifPresent(version -> project.put("version", version.toString()));
        manifest.description().ifPresent(description -> project.put("description", description));
        putLicense(project, manifest.license());
        return metadata;
    }

    private ObjectNode component(LockedPackage locked) {
        Release release = locked.release();
        ObjectNode json = Json.object().put("type", "library").put("bom-ref", reference(locked.name()));
        putName(json, locked.name());
        json.put("version", release.version().toString())
                .put("scope", shipped.contains(locked.name()) ? "required" : "excluded");
        if (release.digest() != null) {
            putHash(json, release.digest());
        }
        putLicense(json, locked.license());
        json.put("purl", release.origin().packageUrl(locked.name(), release.version(), release.revision()));
        ArrayNode properties = json.putArray("properties");
        addProperty(properties, "source", release.origin());
        release.commit().ifPresent(commit -> addProperty(properties, "commit", commit));
        release.origin()
                .repositoryUrl()
                .ifPresent(url -> json.putArray("externalReferences")
                        .addObject()
                        .put("type", "vcs")
                        .put("url", url));
        ArrayNode skills = json.putArray("components");
        locked.skills().values().forEach(skill -> skills.add(component(skill, release)));
        return json;
    }

    private static ObjectNode component(LockedSkill skill, Release release) {
        ObjectNode json = Json.object()
                .put("type", "data")
                .put("bom-ref", reference(skill))
                .put("name", skill.name().text())
                .put("version", release.version().toString());
        String hash = skill.fingerprint().hash();
        putHash(json, Digest.parse("sha256:" + hash.substring(Fingerprint.ALGORITHM.length())));
        ArrayNode properties = json.putArray("properties");
        addProperty(properties, "treeHash", hash);
        addProperty(properties, "path", skill.path().isEmpty() ? "." : skill.path());
        skill.capabilities().forEach(capability -> addProperty(properties, "capability", capability));
        return json;
    }

    private void putLicense(ObjectNode json, Optional<String> license) {
        license.filter(text -> !text.isBlank()).ifPresent(text -> json.set("licenses", licenses.of(text)));
    }

    private static void putName(ObjectNode json, PackageName name) {
        name.scope().ifPresent(scope -> json.put("group", scope));
        json.put("name", name.unscoped());
    }

    private static void putHash(ObjectNode json, Digest digest) {
        json.putArray("hashes")
                .addObject()
                .put("alg", digest.algorithm().name().replace("SHA", "SHA-"))
                .put("content", digest.hex());
    }

    private static void addProperty(ArrayNode properties, String name, Object value) {
        properties.addObject().put("name", "skill:" + name).put("value", value.toString());
    }

    private static void addEdges(ArrayNode graph, String from, List<String> to) {
        graph.addObject().put("ref", from).set("dependsOn", Json.strings(to));
    }

    private static List<String> references(List<Dependency> dependencies, Set<PackageName> listed) {
        return dependencies.stream()
                .map(Dependency::name)
                .filter(listed::contains)
                .distinct()
                .sorted()
                .map(Sbom::reference)
                .toList();
    }

    private static String reference(PackageName name) {
        return "package:" + name;
    }

    private static String reference(LockedSkill skill) {
        return "skill:" + skill.name();
    }
}
