package dev.skill.operations.publish;

import dev.skill.client.SourceSettings;
import dev.skill.client.npm.LoginPrompt;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.Packument;
import dev.skill.client.pack.Packer;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import dev.skill.operations.ResultJson;
import dev.skill.operations.author.PackageFolder;
import java.nio.file.Path;
import java.util.Optional;

/** Lists and moves the tags of a registry's package. */
public record DistTags(NpmClient client) {
    public record Listed(Packument packument) {
        public ResultJson toJson() {
            return new ResultJson().add("name", packument.name()).add("tags", packument.tags());
        }
    }

    /** @param before the other version that had the tag */
    public record Moved(PackageName name, String tag, Version version, Optional<Version> before) {
        public ResultJson toJson() {
            return new ResultJson().add("name", name).add("tag", tag).add("version", version);
        }
    }

    /** With an empty name, those of the package around the working folder. */
    public Listed list(String name, SourceSettings settings) {
        if (!name.isEmpty()) {
            return new Listed(client.packument(PackageArgument.parse(name).name()));
        }
        Path folder = PackageFolder.around(settings.environment().workingFolder())
                .orElseThrow(() -> SkillException.usage("`NAME` is missing, and this folder is in no package"));
        return new Listed(client.packument(new Packer(settings.limits(), settings.spool(), Reporter.SILENT)
                .pack(folder)
                .name()));
    }

    public Moved set(PackageArgument target, String tag, LoginPrompt person) {
        Version version = target.exactVersion();
        Optional<Version> before =
                Optional.ofNullable(client.packument(target.name()).tags().get(tag));
        client.publisher(target.name(), person).setTag(tag, version);
        return new Moved(target.name(), tag, version, before.filter(old -> !old.equals(version)));
    }
}
