package dev.skill.cli.registry;

import static java.util.Objects.requireNonNullElse;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.operations.ResultJson;
import dev.skill.operations.publish.PackageArgument;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "deprecate",
        description = {
            "Warn those who install a published version.",
            "A deprecated version is chosen only when no other fits; locks that hold it keep working."
        },
        footer = {
            "skill deprecate \"code-review@<2\" \"Use 2.x, which knows the new API\"",
            "skill deprecate code-review@1.0.0 --undo"
        })
public final class DeprecateCommand implements SkillCommand {
    @Parameters(index = "0", paramLabel = "NAME[@RANGE]", description = "The versions; without a range, all of them.")
    String spec = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "MESSAGE", description = "What to tell them.")
    @Nullable
    String message;

    @Option(names = "--undo", description = "Take the warning away, as an empty message does.")
    boolean undo;

    @Mixin
    OtpOption otp = new OtpOption();

    @Override
    public boolean run(Session session) {
        if (undo == (message != null)) {
            throw SkillException.usage("give either a message or `--undo`");
        }
        PackageArgument target = PackageArgument.parse(spec);
        String text = requireNonNullElse(message, "").strip();
        VersionRange range = VersionRange.parse(target.selector().toString());
        List<Version> versions = session.sources()
                .npm()
                .publisher(target.name(), otp.person(session.prompt()))
                .deprecate(range, text);
        Output output = session.output();
        output.result(
                new ResultJson().add("name", target.name()).add("message", text).add("versions", versions));
        output.status(
                text.isEmpty() ? "No longer deprecated: " : "Deprecated ",
                Styled.bold(target.name()),
                " " + Words.listed(versions, 10));
        return true;
    }
}
