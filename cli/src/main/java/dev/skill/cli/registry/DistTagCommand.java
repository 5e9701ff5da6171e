package dev.skill.cli.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.client.npm.Packument;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "dist-tag",
        description = {"List, set or remove a package's tags.", "A tag, such as latest or next, names one version."},
        footer = {
            "skill dist-tag ls code-review",
            "skill dist-tag add code-review@2.0.0 latest",
            "skill dist-tag rm code-review next"
        },
        subcommands = {DistTagCommand.Ls.class, DistTagCommand.Set.class, DistTagCommand.Rm.class})
public final class DistTagCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        throw SkillException.usage("`dist-tag` needs `ls`, `add` or `rm`");
    }

    @Command(name = "ls", aliases = "list", description = "List the tags.", footer = "skill dist-tag ls code-review")
    static final class Ls implements SkillCommand {
        @Parameters(paramLabel = "NAME", description = "The package.")
        String name = "";

        @Override
        public boolean run(Session session) {
            Packument packument = session.sources()
                    .npm()
                    .packument(PackageArgument.parse(name).name());
            Output output = session.output();
            if (output.wantsJson()) {
                output.json(Json.object().put("name", packument.name().text()).set("tags", json(packument)));
            } else {
                packument.tags().forEach((tag, version) -> output.line(tag + ": " + version));
            }
            return true;
        }
    }

    @Command(
            name = "add",
            aliases = "set",
            description = "Point a tag at a version.",
            footer = "skill dist-tag add code-review@2.0.0 latest")
    static final class Set implements SkillCommand {
        @Parameters(index = "0", paramLabel = "NAME@VERSION", description = "A published version.")
        String spec = "";

        @Parameters(index = "1", arity = "0..1", paramLabel = "TAG", description = "The tag; by default, latest.")
        String tag = Packument.LATEST;

        @Mixin
        OtpOption otp = new OtpOption();

        @Override
        public boolean run(Session session) {
            PackageArgument target = PackageArgument.parse(spec);
            Version version = target.exactVersion();
            Optional<Version> before = Optional.ofNullable(session.sources()
                            .npm()
                            .packument(target.name())
                            .tags()
                            .get(tag))
                    .filter(old -> !old.equals(version));
            otp.publisher(session, target.name()).setTag(tag, version);
            if (session.output().wantsJson()) {
                session.output()
                        .json(Json.object()
                                .put("name", target.name().text())
                                .put("tag", tag)
                                .put("version", version.toString()));
            }
            session.output()
                    .status("`" + tag + "` is now " + target.name() + "@" + version
                            + before.map(old -> "; it was " + old).orElse(""));
            return true;
        }
    }

    @Command(
            name = "rm",
            aliases = "remove",
            description = "Remove a tag. Its version stays.",
            footer = "skill dist-tag rm code-review next")
    static final class Rm implements SkillCommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "The package.")
        String name = "";

        @Parameters(index = "1", paramLabel = "TAG", description = "The tag.")
        String tag = "";

        @Mixin
        OtpOption otp = new OtpOption();

        @Override
        public boolean run(Session session) {
            PackageName owner = PackageArgument.parse(name).name();
            otp.publisher(session, owner).removeTag(tag);
            if (session.output().wantsJson()) {
                session.output().json(Json.object().put("name", owner.text()).put("tag", tag));
            }
            session.output().status("Removed the tag `" + tag + "` of " + owner);
            return true;
        }
    }

    static ObjectNode json(Packument packument) {
        ObjectNode tags = Json.object();
        packument.tags().forEach((tag, version) -> tags.put(tag, version.toString()));
        return tags;
    }
}
