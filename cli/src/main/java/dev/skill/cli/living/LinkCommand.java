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
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "link",
        description = {
            "Try a working copy live in every agent, with no reinstall.",
            "It is personal: skill.json and skill.lock do not change."
        },
        footer = {"skill link ../my-skill", "skill link -g . --skill review"})
public final class LinkCommand implements SkillCommand {

    @Parameters(paramLabel = "PATH", description = "The folder of a skill, or of a package of skills.")
    String path = "";

    @Option(
            names = {"-s", "--skill"},
            paramLabel = "NAME",
            description = "Link only this skill of a package.")
    List<String> skills = new ArrayList<>();

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        LinkWorkingCopy.Result result = new LinkWorkingCopy(
                        session.project(), session.environment(), session.install(), session.limits(), output)
                .link(session.environment().workingFolder().resolve(path), skills, change.toInstallOptions());
        if (output.wantsJson()) {
            output.json(result.toJson());
        }
        DisableReport.printBackups(result.backups(), output);
        result.links()
                .forEach((name, target) -> output.status(
                        Styled.green(result.dryRun() ? "Would link" : "Linked"),
                        " `" + name + "` to `" + target + "`"));
        return true;
    }
}
