package dev.skill.cli.registry;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.client.npm.NpmPublisher;
import dev.skill.client.npm.Packument;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import java.util.List;
import java.util.Optional;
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
        PackageArgument target = PackageArgument.parse(spec);
        Optional<Version> one = target.isBare() ? Optional.empty() : Optional.of(target.exactVersion());
        Packument packument = session.sources().npm().packument(target.name());
        List<Version> going = one.map(
                        version -> List.of(packument.require(version).version()))
                .orElse(List.copyOf(packument.versions().keySet()));
        boolean whole = going.size() == packument.versions().size();
        String what = target.name() + " " + Words.listed(going, 10);
        if (!dryRun) {
            boolean asks = !force && (whole || session.prompt().isInteractive());
            if (asks && !session.prompt().confirm("Remove " + what + " for good?")) {
                throw session.prompt().isInteractive()
                        ? SkillException.refused("not-confirmed", "nothing was removed")
                        : SkillException.refused("not-confirmed", "this would remove all of `" + target.name() + "`")
                                .hint("add `--force` if you mean it, or warn its users with ", command("deprecate"));
            }
            NpmPublisher publisher = otp.publisher(session, target.name());
            if (whole) {
                publisher.unpublishAll();
            } else {
                publisher.unpublish(going.get(0));
            }
        }
        Output output = session.output();
        if (output.wantsJson()) {
            output.json(Json.object()
                    .put("name", target.name().text())
                    .put("dryRun", dryRun)
                    .set("versions", Json.strings(going)));
        }
        output.status((dryRun ? "Would unpublish " : "Unpublished ") + what);
        return true;
    }
}
