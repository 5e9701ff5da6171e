package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import java.util.Collection;
import java.util.Comparator;

/** Writes a lock: sorted, one fact a line, and everything about a package in one block, so that branches merge. */
final class LockWriter {
    private LockWriter() {}

    static String write(Lock lock) {
        boolean newer = lock.packages().values().stream().anyMatch(LockedPackage::needsVersion2);
        ObjectNode json = Json.object().put("lockfileVersion", newer ? 2 : 1);
        ObjectNode packages = json.putObject("packages");
        lock.packages().forEach((name, locked) -> write(locked, packages.putObject(name.text())));
        return Json.pretty(json);
    }

    private static void write(LockedPackage locked, ObjectNode json) {
        Release release = locked.release();
        json.put("version", release.version().toString())
                .put("source", release.origin().toString());
        if (release.revision() != null) {
            json.put(release.origin().revisionField(), release.revision());
        }
        if (release.digest() != null) {
            json.put("integrity", release.digest().toString());
        }
        list(json, "requested", locked.requirement().specs());
        locked.requirement().selection().write(json, "select");
        locked.license().ifPresent(license -> json.put("license", license));
        if (!locked.dependencies().isEmpty()) {
            ObjectNode dependencies = json.putObject("dependencies");
            locked.dependencies().stream()
                    .sorted(Comparator.comparing(Dependency::name))
                    .forEach(dependency -> dependencies.set(dependency.name().text(), dependency.toJson()));
        }
        if (!locked.commands().isEmpty()) {
            json.set("commands", locked.commands());
        }
        locked.components().ifPresent(components -> components.write(json.putObject("components")));
        ObjectNode skills = json.putObject("skills");
        locked.skills().forEach((name, skill) -> write(skill, skills.putObject(name.text())));
    }

    private static void write(LockedSkill skill, ObjectNode json) {
        json.put("path", skill.path().isEmpty() ? "." : skill.path())
                .put("hash", skill.fingerprint().hash());
        list(json, "repairs", skill.repairs());
        skill.patch().ifPresent(patch -> patch.write(json.putObject("patch")));
        skill.ties()
                .needs()
                .forEach((path, name) -> json.withObjectProperty("needs").put(path, name.text()));
        list(json, "lacks", skill.ties().lacks());
        list(json, "neededBy", skill.ties().neededBy());
        skill.signature().ifPresent(signature -> json.set("signature", signature.write()));
        list(json, "capabilities", skill.capabilities());
        list(json, "executable", skill.fingerprint().executable());
        ObjectNode files = json.putObject("files");
        skill.fingerprint().files().forEach(files::put);
    }

    static void list(ObjectNode json, String key, Collection<?> items) {
        if (!items.isEmpty()) {
            json.set(key, Json.strings(items));
        }
    }
}
