package dev.skill.operations.publish;

import dev.skill.client.SourceSettings;
import dev.skill.client.npm.NpmTarball;
import dev.skill.client.pack.PackedPackage;
import dev.skill.client.pack.Packer;
import dev.skill.core.files.AtomicFiles;
import dev.skill.operations.ResultJson;
import java.nio.file.Path;

/** Writes the tarball that publishing would send. */
public record Pack(SourceSettings settings, Preview preview) {
    public record Result(NpmTarball tarball, Path file, boolean dryRun) {
        public ResultJson toJson() {
            return json(tarball).add("file", file).add("dryRun", dryRun);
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

    static ResultJson json(PackedPackage packed) {
        return new ResultJson().add("name", packed.name()).add("version", packed.version());
    }

    static ResultJson json(NpmTarball tarball) {
        return json(tarball.packed())
                .add("integrity", tarball.integrity())
                .add("size", tarball.bytes().length)
                .add("skills", tarball.packed().skills(), skill -> new ResultJson().add("name", skill.name()))
                .add(
                        "files",
                        tarball.files().files().entrySet(),
                        file -> new ResultJson()
                                .add("path", file.getKey())
                                .add("size", file.getValue().content().size()));
    }
}
