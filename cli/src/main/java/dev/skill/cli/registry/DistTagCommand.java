package dev.skill.cli.registry;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.client.npm.Packument;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.operations.publish.DistTags;
import dev.skill.operations.publish.PackageArgument;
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
        @Parameters(
                arity = "0..1",
                paramLabel = "NAME",
                description = "The package; by default, the one that you are in.")
        String name = "";

        @Override
        public boolean run(Session session) {
            DistTags.Listed listed = new DistTags(session.sources().npm())
                    .list(name, session.sources().settings());
            if (!session.output().result(listed.toJson())) {
                listed.packument()
                        .tags()
                        .forEach((tag, version) -> session.output().line(tag + ": " + version));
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
            DistTags.Moved moved = new DistTags(session.sources().npm())
                    .set(PackageArgument.parse(spec), tag, otp.person(session.prompt()));
            session.output().result(moved.toJson());
            session.output()
                    .status("`" + tag + "` is now " + moved.name() + "@" + moved.version()
                            + moved.before().map(old -> "; it was " + old).orElse(""));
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
            session.sources()
                    .npm()
                    .publisher(owner, otp.person(session.prompt()))
                    .removeTag(tag);
            session.output().result(Json.object().put("name", owner.text()).put("tag", tag));
            session.output().status("Removed the tag `" + tag + "` of " + owner);
            return true;
        }
    }
}
