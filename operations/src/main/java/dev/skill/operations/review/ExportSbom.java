package dev.skill.operations.review;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.sbom.Sbom;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Makes the bill of materials of a project whose lock is in order. */
public record ExportSbom(Project project, String toolVersion) {
    public ObjectNode toJson(boolean omitDev) {
        Manifest manifest = project.manifest();
        Lock lock = project.lock();
        lock.requireDistinctSkills();
        lock.requireMatches(manifest);
        Optional<Workspace> workspace = Workspace.of(project).filter(any -> project.workspace() == null);
        workspace.ifPresent(
                found -> found.projects().forEach(member -> member.lock().requireMatches(member.manifest())));
        return workspace
                .map(found ->
                        new Sbom(found.wholeManifest(), project.wholeLock().orElse(lock)))
                .orElseGet(() -> new Sbom(manifest, lock))
                .toJson(toolVersion, omitDev);
    }

    /** Replaces only an earlier bill or an empty file. Returns the number of packages. */
    public int write(Path folder, String file, boolean omitDev) {
        ObjectNode bom = toJson(omitDev);
        Path target = folder.resolve(file);
        if (Files.exists(target)
                && TextFiles.readIfExists(target)
                        .filter(text -> text.isBlank() || text.contains("\"bomFormat\""))
                        .isEmpty()) {
            throw SkillException.refused("in-the-way", "`" + file + "` exists, and is not a bill of materials")
                    .hint("choose another name, such as `skills.cdx.json`");
        }
        AtomicFiles.write(target, Json.pretty(bom));
        return bom.path("components").size();
    }
}
