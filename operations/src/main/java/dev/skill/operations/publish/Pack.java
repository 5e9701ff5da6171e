package dev.skill.operations.publish;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.SourceSettings;
import dev.skill.client.npm.NpmTarball;
import dev.skill.client.pack.PackedPackage;
import dev.skill.client.pack.Packer;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import java.nio.file.Path;

/** Writes the tarball that publishing would send. */
public record Pack(SourceSettings settings, Preview preview) {
    public record Result(NpmTarball tarball, Path file, boolean dryRun) {
        public ObjectNode toJson() {
            return json(tarball).put("file", file.toString()).put("dryRun", dryRun);
        }
    }

    /** {@code out} is the folder to write to, from the working folder. */
    public Result run(Path folder, Path out, boolean dryRun) {
        PackedPackage packed = new Packer(settings.limits(), settings.spool(), settings.reporter()).pack(folder);
        NpmTarball tarball = NpmTarball.of(packed, settings.limits());
        preview.files(packed, tarball.files(), tarball.bytes().length);
        new PublishGate(settings.limits(), settings.reporter()).warn(folder, packed);
        Path file = out.resolve(tarball.fileName());
        if (!dryRun) {
            AtomicFiles.write(settings.environment().workingFolder().resolve(file), tarball.bytes());
        }
        return new Result(tarball, file, dryRun);
    }

    static ObjectNode json(PackedPackage packed) {
        return Json.object()
                .put("name", packed.name().text())
                .put("version", packed.version().toString());
    }

    static ObjectNode json(NpmTarball tarball) {
        PackedPackage packed = tarball.packed();
        ObjectNode json =
                json(packed).put("integrity", tarball.integrity().toString()).put("size", tarball.bytes().length);
        ArrayNode skills = json.putArray("skills");
        packed.skills()
                .forEach(skill -> skills.addObject().put("name", skill.name().text()));
        ArrayNode files = json.putArray("files");
        tarball.files()
                .files()
                .forEach((path, file) -> files.addObject()
                        .put("path", path)
                        .put("size", file.content().size()));
        return json;
    }
}
