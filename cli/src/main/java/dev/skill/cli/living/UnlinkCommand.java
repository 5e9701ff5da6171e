package dev.skill.cli.living;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.project.ChangeOptions;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.operations.personal.LinkWorkingCopy;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "unlink",
        description = {
            "Take away links to working copies, and bring back what is locked.",
            "The working copy is never touched."
        },
        footer = {"skill unlink my-skill", "skill unlink"})
public final class UnlinkCommand implements SkillCommand {

    @Parameters(paramLabel = "NAME", description = "A skill, a package or a linked folder; by default, all.")
    List<String> names = new ArrayList<>();

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        LinkWorkingCopy.Result result = new LinkWorkingCopy(
                        session.project(), session.environment(), session.install(), session.limits(), output)
                .unlink(names, change.toInstallOptions());
        if (output.wantsJson()) {
            output.json(result.toJson());
        }
        DisableReport.printBackups(result.backups(), output);
        result.links()
                .keySet()
                .forEach(name -> output.status(
                        Styled.green(result.dryRun() ? "Would unlink" : "Unlinked"),
                        " `" + name + "`" + (result.restored().contains(name) ? ", back to what is locked" : "")));
        if (result.links().isEmpty()) {
            output.status("Nothing is linked");
        }
        return true;
    }
}
