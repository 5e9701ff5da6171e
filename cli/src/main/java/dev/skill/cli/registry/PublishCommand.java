package dev.skill.cli.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.author.PackageFolder;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.NpmPublisher;
import dev.skill.client.npm.NpmTarball;
import dev.skill.client.npm.Registries;
import dev.skill.client.pack.PackedPackage;
import dev.skill.client.pack.Packer;
import dev.skill.core.SkillException;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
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
            "skill publish --tag next --otp 123456",
            "skill publish --site ./public"
        })
public final class PublishCommand implements SkillCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The package's folder; by default, the one that you are in.")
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

    @Mixin
    OtherDestinations elsewhere = new OtherDestinations();

    @Override
    public boolean run(Session session) {
        checkOptions(session);
        Path path = PackageFolder.of(folder, session);
        PackedPackage packed = new Packer(session.limits(), session.spool(), session.output()).pack(path);
        if (packed.isPrivate()) {
            throw SkillException.refused("private", "`" + packed.name() + "` is marked `private`")
                    .hint("remove the mark if you mean to publish it");
        }
        PublishGate.check(session, path, packed);
        if (!elsewhere.publish(session, packed, dryRun)) {
            Registries registries = session.sources().registries().preferring(Project.around(path));
            toRegistry(
                    session,
                    NpmTarball.of(packed, session.limits()),
                    new NpmClient(session.sourceSettings(), session.sources().http(), () -> registries));
        }
        return true;
    }

    private void checkOptions(Session session) {
        if (access != null && !List.of("public", "restricted").contains(access)) {
            throw SkillException.usage("`--access` is `public` or `restricted`, not `" + access + "`");
        }
        if (tag != null) {
            NpmPublisher.checkTag(tag);
        }
        boolean notNpm =
                elsewhere.site != null || session.options().mavenRepository().isPresent();
        if (notNpm && (tag != null || access != null || otp.code != null)) {
            throw SkillException.usage("`--tag`, `--access` and `--otp` are only for an npm registry");
        }
    }

    private void toRegistry(Session session, NpmTarball tarball, NpmClient client) {
        PackedPackage packed = tarball.packed();
        if ("restricted".equals(access) && packed.name().scope().isEmpty()) {
            throw SkillException.refused("invalid-name", "only a scoped package can be `restricted`")
                    .hint("name it `@SCOPE/" + packed.name() + "` in `" + Manifest.FILE + "`");
        }
        if (session.options().offline() && !dryRun) {
            throw SkillException.environment("offline", "nothing can be published to a registry with `--offline`");
        }
        Output output = session.output();
        PackReport.list(tarball, output);
        Optional<String> registry = destination(client, packed.name());
        if (registry.isPresent() && !session.options().offline()) {
            packed.dependencies().forEach(dependency -> warnIfUnmet(dependency, session, client));
        }
        String to = registry.map(url -> " to " + url).orElse("");
        ObjectNode json = PackReport.json(tarball).put("dryRun", dryRun).put("registry", registry.orElse(null));
        if (dryRun) {
            output.status("Would publish ", Styled.bold(packed), to + "; nothing was sent");
        } else {
            String given = otp.publisher(session, client, packed.name())
                    .publish(tarball, Optional.ofNullable(tag), Optional.ofNullable(access));
            json.put("tag", given);
            output.status("Published ", Styled.bold(packed), to + " with the tag `" + given + "`");
        }
        if (output.wantsJson()) {
            output.json(json);
        }
    }

    /** Only a warning, since packages that need each other must be published in some order. */
    private static void warnIfUnmet(Dependency dependency, Session session, NpmClient client) {
        Spec spec = dependency.spec();
        try {
            boolean met = spec.origin() instanceof NpmOrigin npm
                    ? !client.packument(npm.name()).matching(spec.selector()).isEmpty()
                    : !session.source().candidates(spec).isEmpty();
            if (!met && !dependency.optional()) {
                session.output()
                        .warn("no version of `" + dependency.name() + "` matches `" + spec.selector()
                                + "`, so nobody can install this yet");
            }
        } catch (SkillException e) {
            if (!dependency.optional()) {
                session.output().warn("the dependency `" + dependency.name() + "` cannot be had: " + e.getMessage());
            }
        }
    }

    /** A dry run is of use before any registry is set. */
    private Optional<String> destination(NpmClient client, PackageName name) {
        try {
            return Optional.of(client.registryOf(name).toString());
        } catch (SkillException e) {
            if (dryRun && e.code().equals(Registries.NONE)) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
