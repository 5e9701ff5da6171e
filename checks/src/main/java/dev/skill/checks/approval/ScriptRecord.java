package dev.skill.checks.approval;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Which install scripts have run in this checkout, and for which release. */
final class ScriptRecord {
    private static final int FORMAT = 1;

    private final Project project;
    private final Path file;

    ScriptRecord(Project project) {
        this.project = project;
        this.file = project.localFolder().resolve("scripts.json");
    }

    boolean hasRun(LockedPackage locked, Script.Stage stage) {
        return identity(locked).equals(read().get(key(locked, stage)));
    }

    void set(LockedPackage locked, Script.Stage stage, boolean ran) {
        Map<String, String> saved = read();
        Map<String, String> all = new TreeMap<>(saved);
        all.compute(key(locked, stage), (key, earlier) -> ran ? identity(locked) : null);
        if (!all.equals(saved)) {
            ObjectNode json = Json.object().put("format", FORMAT);
            all.forEach(json.putObject("ran")::put);
            project.inside(file);
            AtomicFiles.write(file, Json.pretty(json));
        }
    }

    /** At worst an approved script runs again, so a damaged file counts as none. */
    private Map<String, String> read() {
        try {
            return new TreeMap<>(Json.readIfExists(file)
                    .map(json -> json.get("ran").stringMap())
                    .orElse(Map.of()));
        } catch (SkillException e) {
            return new TreeMap<>();
        }
    }

    private static String key(LockedPackage locked, Script.Stage stage) {
        return locked.name() + " " + stage;
    }

    private static String identity(LockedPackage locked) {
        Release release = locked.release();
        return Digest.sha256(release.origin() + " " + release.version() + " " + release.revision() + " "
                        + release.digest() + " "
                        + new DeclaredCommands(locked).commandsDigest()
                        + locked.skills().values().stream()
                                .map(skill -> skill.fingerprint().hash())
                                .toList())
                .toString();
    }
}
