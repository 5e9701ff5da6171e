package dev.skill.cli.author;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.client.pack.Versions;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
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
    private static final List<String> STEPS = List.of("major", "minor", "patch");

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
        // `skill version DIR` only shows.
        boolean onlyFolder = change != null
                && folder.isEmpty()
                && !isChange(change)
                && Files.exists(session.environment().workingFolder().resolve(change));
        Versions versions = Versions.in(
                PackageFolder.of(change != null && onlyFolder ? change : folder, session), session.limits());
        Optional<Version> before = versions.agreed();
        Version version = change == null || onlyFolder ? versions.current() : next(change, versions);
        List<String> files = change == null || onlyFolder ? List.of() : versions.set(version);
        Output output = session.output();
        if (output.wantsJson()) {
            output.json(Json.object().put("version", version.toString()).set("files", Json.strings(files)));
        } else {
            output.line(version);
        }
        if (!files.isEmpty()) {
            output.status("Wrote it to " + Words.quoted(files, 6)
                    + before.map(old -> "; it was " + old).orElse(""));
        }
        before.filter(old -> old.compareTo(version) > 0)
                .ifPresent(old -> output.warn(version + " is lower than " + old));
        return true;
    }

    private static boolean isChange(String word) {
        return STEPS.contains(word) || Version.loose(word).isPresent();
    }

    private static Version next(String change, Versions versions) {
        if (!STEPS.contains(change)) {
            return Version.loose(change)
                    .orElseThrow(() -> SkillException.refused(
                            "invalid-version",
                            "`" + change + "` is not `major`, `minor`, `patch` or a version such as `1.2.3`"));
        }
        return versions.current().next(Version.Step.valueOf(change.toUpperCase(Locale.ROOT)));
    }
}
