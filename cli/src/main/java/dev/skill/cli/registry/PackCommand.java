package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.operations.publish.Pack;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "pack",
        description = {"Write the tarball that publish would send.", "The same files always give the same bytes."},
        footer = {"skill pack", "skill pack ./code-review --out dist", "skill pack --dry-run"})
public final class PackCommand implements SkillCommand {
    @Mixin
    FolderOperand folder = new FolderOperand();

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
        Pack.Result result = new Pack(session.sourceSettings(), new PackReport(output))
                .run(folder.path(session.environment(), session.output()), Path.of(out), dryRun);
        output.result(result.toJson(), result.file());
        if (dryRun) {
            output.status("Dry run: nothing was written");
        }
        return true;
    }
}
