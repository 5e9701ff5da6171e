package dev.skill.cli.author;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.text.Words;
import dev.skill.operations.author.ChangeVersion;
import dev.skill.operations.author.PackageFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "version",
        description = {
            "Show or change a package's version.",
            "It is changed in every file that states it: skill.json, SKILL.md, package.json and plugin.json."
        },
        footer = {"skill version", "skill version minor", "skill version 2.0.0-beta.1 ./code-review"})
public final class VersionCommand implements SkillCommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "CHANGE",
            description = "major, minor, patch, or the new version.")
    @Nullable
    String change;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DIR",
            description = "The package's folder; by default, the one that you are in.")
    String folder = "";

    @Override
    public boolean run(Session session) {
        Path here = session.environment().workingFolder();
        // `skill version DIR` only shows.
        boolean onlyFolder = change != null
                && folder.isEmpty()
                && !ChangeVersion.isChange(change)
                && Files.exists(here.resolve(change));
        String written = change != null && onlyFolder ? change : folder;
        Output output = session.output();
        output.speakOf(written);
        ChangeVersion.Result result = new ChangeVersion(session.limits(), output)
                .run(PackageFolder.of(written, here), Optional.ofNullable(onlyFolder ? null : change));
        output.result(result.toJson(), result.version());
        if (!result.files().isEmpty()) {
            output.status("Wrote it to " + Words.quoted(result.files(), 6)
                    + result.before().map(old -> "; it was " + old).orElse(""));
        }
        return true;
    }
}
