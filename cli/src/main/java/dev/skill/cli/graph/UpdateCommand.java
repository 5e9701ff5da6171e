package dev.skill.cli.graph;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.project.ChangeOptions;
import dev.skill.core.Reporter;
import dev.skill.operations.goal.FollowMoves;
import dev.skill.operations.goal.Update;
import dev.skill.operations.goal.UpdateToLatest;
import dev.skill.operations.install.SkillLoader;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "update",
        description = {"Move packages to the newest release that skill.json allows."},
        footer = {"skill update", "skill update superpowers --dry-run", "skill update --latest @acme/deploy"})
public final class UpdateCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME", description = "A package, or one of its skills; by default, all.")
    List<String> names = new ArrayList<>();

    @Option(
            names = {"-L", "--latest"},
            description = "First move the ranges and version tags in skill.json up to the latest releases.")
    boolean latest;

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        Update update = new Update(names);
        SkillLoader quiet = new SkillLoader(session.sourceSettings(), Reporter.SILENT);
        session.install(
                new FollowMoves(latest ? new UpdateToLatest(update) : update, quiet, session.output()),
                change.toInstallOptions());
        return true;
    }
}
