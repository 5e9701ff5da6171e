package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.operations.publish.PackageArgument;
import dev.skill.operations.publish.Unpublish;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "unpublish",
        description = {
            "Remove a version, or a whole package, from its registry.",
            "Locks that hold it stop installing, so deprecate is usually the better way."
        },
        footer = {"skill unpublish code-review@1.0.1", "skill unpublish code-review --force"})
public final class UnpublishCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME[@VERSION]", description = "The version; without one, every version.")
    String spec = "";

    @Option(
            names = {"-f", "--force"},
            description = "Do not ask. With no terminal, it is needed to remove the last version.")
    boolean force;

    @Option(names = "--dry-run", description = "Say what would go, and remove nothing.")
    boolean dryRun;

    @Mixin
    OtpOption otp = new OtpOption();

    @Override
    public boolean run(Session session) {
        Unpublish.Result result = new Unpublish(session.sources().npm(), otp.person(session.prompt()), session.prompt())
                .run(PackageArgument.parse(spec), force, dryRun);
        session.output().result(result.toJson());
        session.output().status((dryRun ? "Would unpublish " : "Unpublished ") + result.summary());
        return true;
    }
}
