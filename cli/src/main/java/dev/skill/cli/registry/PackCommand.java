package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.author.PackageFolder;
import dev.skill.cli.terminal.Output;
import dev.skill.client.npm.NpmTarball;
import dev.skill.client.pack.PackedPackage;
import dev.skill.client.pack.Packer;
import dev.skill.core.files.AtomicFiles;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pack",
        description = {"Write the tarball that publish would send.", "The same files always give the same bytes."},
        footer = {"skill pack", "skill pack ./code-review --out dist", "skill pack --dry-run"})
public final class PackCommand implements SkillCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The package's folder; by default, the one that you are in.")
    String folder = "";

    @Option(
            names = {"-o", "--out", "--output"},
            paramLabel = "DIR",
            description = "The folder to write it to; by default, this one.")
    String out = "";

    @Option(names = "--dry-run", description = "List the files, and write nothing.")
    boolean dryRun;

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        Path path = PackageFolder.of(folder, session);
        PackedPackage packed = new Packer(session.limits(), session.spool(), output).pack(path);
        NpmTarball tarball = NpmTarball.of(packed, session.limits());
        PackReport.list(tarball, output);
        PublishGate.warn(session, path, packed);
        Path file = Path.of(out).resolve(tarball.fileName());
        if (!dryRun) {
            AtomicFiles.write(session.environment().workingFolder().resolve(file), tarball.bytes());
        }
        if (output.wantsJson()) {
            output.json(PackReport.json(tarball).put("file", file.toString()).put("dryRun", dryRun));
        } else {
            output.line(file);
        }
        if (dryRun) {
            output.status("Dry run: nothing was written");
        }
        return true;
    }
}
