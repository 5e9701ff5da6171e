package dev.skill.cli.author;

import dev.skill.audit.signature.AuthorKey;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.text.Words;
import dev.skill.operations.ResultJson;
import dev.skill.operations.author.PackageFolder;
import dev.skill.operations.author.Sign;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sign",
        description = {
            "Sign each skill of a folder.",
            "It writes skill.oms.sig, in the format of OpenSSF Model Signing."
        },
        footer = {"skill sign --key ~/key.pem", "skill sign ./code-review --key ~/key.pem --cert ~/chain.pem"})
public final class SignCommand implements SkillCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "A skill's or a package's folder; by default, the one that you are in.")
    String folder = "";

    @Option(
            names = "--key",
            paramLabel = "FILE",
            required = true,
            description = "A private key on P-256, P-384 or P-521, in PEM.")
    String key = "";

    @Option(
            names = "--cert",
            paramLabel = "FILE",
            description = "The key's certificate, followed by those that certify it.")
    @Nullable
    String certificates;

    @Override
    public boolean run(Session session) {
        Path here = session.environment().workingFolder();
        Output output = session.output();
        output.speakOf(folder);
        List<Sign.Signed> skills = new Sign(session.limits(), output)
                .run(
                        PackageFolder.of(folder, here),
                        new AuthorKey(
                                here.resolve(key),
                                Optional.ofNullable(certificates).map(here::resolve)));
        output.result(new ResultJson().add("signed", skills, ResultJson::of));
        for (Sign.Signed skill : skills) {
            output.status(
                    Styled.green("Signed"),
                    " `" + skill.name() + "` in `" + skill.file() + "`",
                    skill.leftOut().isEmpty() ? "" : ", without " + Words.quoted(skill.leftOut(), 4));
        }
        return true;
    }
}
