package dev.skill.cli.review;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.sbom.Sbom;
import dev.skill.cli.Commands;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "sbom",
        description = {"Write the locked packages and skills as a CycloneDX bill of materials."},
        footer = {"skill sbom", "skill sbom --omit-dev --output skills.cdx.json"})
public final class SbomCommand implements SkillCommand {
    @Option(
            names = {"-o", "--output", "--out"},
            paramLabel = "FILE",
            description = "Write to FILE, not to stdout.")
    private @Nullable String file;

    @Option(names = "--omit-dev", description = "Leave out what only `devDependencies` bring in.")
    private boolean omitDev;

    @Override
    public boolean run(Session session) {
        Project project = session.project();
        Manifest manifest = project.manifest();
        Lock lock = project.lock();
        lock.requireDistinctSkills();
        lock.requireMatches(manifest);
        ObjectNode bom = new Sbom(manifest, lock).toJson(Commands.version(), omitDev);
        if (file == null || file.equals("-")) {
            session.output().json(bom);
            return true;
        }
        Path target = session.environment().workingFolder().resolve(file);
        if (Files.exists(target) && !isReplaceable(target)) {
            throw SkillException.refused("in-the-way", "`" + file + "` exists, and is not a bill of materials")
                    .hint("choose another name, such as `skills.cdx.json`");
        }
        AtomicFiles.write(target, Json.pretty(bom));
        session.output()
                .status("Wrote " + Words.count(bom.path("components").size(), "package") + " to `" + file + "`");
        return true;
    }

    private static boolean isReplaceable(Path file) {
        return TextFiles.readIfExists(file)
                .filter(text -> text.isBlank() || text.contains("\"bomFormat\""))
                .isPresent();
    }
}
