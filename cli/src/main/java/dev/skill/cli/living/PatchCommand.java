package dev.skill.cli.living;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.project.ChangeOptions;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.text.Words;
import dev.skill.operations.patch.SavePatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "patch",
        description = {
            "Keep your edits to a skill, for the team and across updates.",
            "It saves them in .agents/patches, and records that in skill.json and skill.lock."
        },
        footer = {"skill patch code-review", "skill patch code-review --remove"})
public final class PatchCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME", description = "An edited skill, or a package for all its edits.")
    String name = "";

    @Option(names = "--remove", description = "Give the patch up, and go back to the package's own files.")
    boolean remove;

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        SavePatch operation =
                new SavePatch(session.project(), session.environment(), session.install(), session.limits(), output);
        SavePatch.Result result = remove
                ? operation.remove(name, change.toInstallOptions())
                : operation.save(name, change.toInstallOptions());
        if (output.wantsJson()) {
            output.json(result.toJson());
        }
        DisableReport.printBackups(result.backups(), output);
        for (SavePatch.Patched patch : result.patches()) {
            String verb = switch (patch.status()) {
                case "saved" -> result.dryRun() ? "Would save" : "Saved";
                case "removed" -> result.dryRun() ? "Would remove" : "Removed";
                default -> "No new edits for";
            };
            output.status(
                    Styled.green(verb),
                    " `" + patch.patch() + "`"
                            + (patch.files().isEmpty() ? "" : ": " + Words.listed(patch.files(), 5)));
        }
        return true;
    }
}
