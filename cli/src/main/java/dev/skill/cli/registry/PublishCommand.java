package dev.skill.cli.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.client.npm.NpmPublisher;
import dev.skill.client.npm.NpmTarball;
import dev.skill.client.npm.Registry;
import dev.skill.client.pack.PackedPackage;
import dev.skill.core.SkillException;
import dev.skill.lockfile.Manifest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "publish",
        description = {
            "Publish a folder of skills to a registry.",
            "A SKILL.md with a version is enough. A published version never changes."
        },
        footer = {
            "skill publish --dry-run",
            "skill publish ./code-review --access public",
            "skill publish --tag next --otp 123456"
        })
final class PublishCommand implements SkillCommand {
    @Parameters(arity = "0..1", paramLabel = "DIR", description = "The package's folder; by default, this one.")
    String folder = "";

    @Option(names = "--dry-run", description = "Check and list the files, and send nothing.")
    boolean dryRun;

    @Option(
            names = "--tag",
            paramLabel = "TAG",
            description = "The tag to point at it; by default latest, or next for a prerelease.")
    @Nullable
    String tag;

    @Option(names = "--access", paramLabel = "WHO", description = "public, or restricted for a scoped package.")
    @Nullable
    String access;

    @Mixin
    OtpOption otp = new OtpOption();

    @Override
    public boolean run(Session session) {
        if (access != null && !List.of("public", "restricted").contains(access)) {
            throw SkillException.usage("`--access` is `public` or `restricted`, not `" + access + "`");
        }
        Optional<String> wanted = Optional.ofNullable(tag).map(NpmPublisher::checkTag);
        Path path = session.environment().workingFolder().resolve(folder).normalize();
        PackedPackage packed = RegistryWiring.packer(session).pack(path);
        if (packed.isPrivate()) {
            throw SkillException.refused("private", "`" + packed.name() + "` is marked `private`")
                    .hint("remove the mark if you mean to publish it");
        }
        toRegistry(session, NpmTarball.of(packed, session.limits()), wanted);
        return true;
    }

    private void toRegistry(Session session, NpmTarball tarball, Optional<String> wanted) {
        PackedPackage packed = tarball.packed();
        if ("restricted".equals(access) && packed.name().scope().isEmpty()) {
            throw SkillException.refused("invalid-name", "only a scoped package can be `restricted`")
                    .hint("name it `@SCOPE/" + packed.name() + "` in `" + Manifest.FILE + "`");
        }
        Output output = session.output();
        PackReport.list(tarball, output);
        ObjectNode json = PackReport.json(tarball).put("dryRun", dryRun);
        if (dryRun) {
            output.status("Would publish ", Styled.bold(packed), "; nothing was sent");
        } else {
            Registry registry = RegistryWiring.registries(session).forPackage(packed.name());
            String given = otp.publisher(session, packed.name()).publish(tarball, wanted, Optional.ofNullable(access));
            json.put("registry", registry.toString()).put("tag", given);
            output.status("Published ", Styled.bold(packed), " to " + registry + " with the tag `" + given + "`");
        }
        if (output.wantsJson()) {
            output.json(json);
        }
    }
}
